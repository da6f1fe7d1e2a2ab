package dev.jumble.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.TextBuilder;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the letters of nucleotides or proteins, and drops white space and digits. */
final class SequenceSink implements SymbolSink {
    private final TextBuilder text;
    private final Lines lines;
    private final @Nullable Alphabet named;

    /** What {@link Alphabet#fold} says of each ASCII character. */
    private final int[] folded = new int[0x80];

    /** With no alphabet named, any protein letter will do, and the letters' counts decide at the end. */
    SequenceSink(TextBuilder text, Lines lines, @Nullable Alphabet named) {
        this.text = text;
        this.lines = lines;
        this.named = named;
        Arrays.setAll(folded, (named == null ? Alphabet.PROTEIN : named)::fold);
    }

    @Override
    public void accept(byte[] bytes, int from, int to) {
        boolean clean = (named == null || named == Alphabet.PROTEIN) && Bytes.areLetters(bytes, from, to);
        text.append(bytes, from, clean ? to : clean(bytes, from, to));
    }

    /** Moves the letters together, and returns where they end. */
    private int clean(byte[] bytes, int from, int to) {
        int kept = from;
        for (int at = from; at < to; at++) {
            byte next = bytes[at];
            if (next >= 0 && folded[next] >= 0) {
                bytes[kept++] = next;
            } else if (next < 0 || folded[next] == Alphabet.INVALID) {
                int point = new String(bytes, at, Math.min(4, to - at), UTF_8).codePointAt(0);
                if (!Alphabet.isSpace(point) && point != 0xFEFF) {
                    throw invalid(point);
                }
                at += Character.toString(point).getBytes(UTF_8).length - 1;
            }
        }
        return kept;
    }

    private Refusal invalid(int point) {
        String remedy = point == '>'
                ? "If a new record starts there, put a line end before it."
                : named != null && Alphabet.PROTEIN.fold(point) >= 0
                        ? "Remove it, or use alphabet=protein."
                        : "Remove it, or if the file holds no sequences, use format=plain and alphabet=unicode.";
        return Unreadable.line(
                lines.number(),
                Refusal.quote(Character.toString(point)) + " is not a letter of "
                        + (named == null ? "a sequence" : "the " + named.label() + " alphabet") + ". " + remedy);
    }

    @Override
    public Alphabet alphabet(Warnings warnings) {
        if (named != null) {
            return named;
        }
        long letters = count("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        long bases = count("ACGTUN");
        String foreign = IntStream.rangeClosed('A', 'Z')
                .filter(letter -> Alphabet.DNA.fold(letter) < 0)
                .mapToObj(Character::toString)
                .filter(letter -> count(letter) > 0)
                .collect(Collectors.joining(", "));
        if (foreign.isEmpty() && 2 * bases >= letters) {
            return count("U") > 0 && count("T") == 0 ? Alphabet.RNA : Alphabet.DNA;
        }
        if (10 * bases >= 9 * letters) {
            warnings.add("Nearly all letters are bases, but the file was read as protein because it also has " + foreign
                    + ". If it is DNA, upload it with alphabet=dna to see the line at fault.");
        }
        return Alphabet.PROTEIN;
    }

    private long count(String letters) {
        return letters.chars()
                .mapToLong(letter -> text.count(letter) + text.count(Character.toLowerCase(letter)))
                .sum();
    }
}
