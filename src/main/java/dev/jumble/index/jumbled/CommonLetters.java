package dev.jumble.index.jumbled;

import dev.jumble.text.Commonest;
import dev.jumble.text.Text;
import java.util.Arrays;

/** The few letters that make up nearly all of a text. They decide how many extensions a vector has in practice. */
final class CommonLetters {
    private static final double SHARE = 0.98;
    private static final int MOST = 256;

    private CommonLetters() {}

    static int[] of(Text text) {
        int[] commonest = Commonest.of(text.vocabulary().size(), MOST, text::count);
        int size = 0;
        for (long covered = 0; size < commonest.length && covered < SHARE * text.length(); size++) {
            covered += text.count(commonest[size]);
        }
        return Arrays.copyOf(commonest, size);
    }

    /** The number of Parikh vectors of one length over so many letters. */
    static double vectors(int length, int letters) {
        double count = 1;
        for (int i = 1; i <= Math.min(length, letters - 1) && count < 1e18; i++) {
            count = count * (Math.max(length, letters - 1) + (double) i) / i;
        }
        return count;
    }
}
