package dev.jumble.answer;

import dev.jumble.export.Cells;
import dev.jumble.export.Rows;
import dev.jumble.export.Sheet;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Scratch;
import dev.jumble.request.ShuffledWord;
import dev.jumble.words.shuffles.Dice;
import dev.jumble.words.shuffles.Shuffles;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shuffles of one word as FASTA, each on one line. It gives its memory back after the last. */
final class ShuffleRows implements Rows {
    private static final PrimitiveIterator.OfInt EMPTY = IntStream.empty().iterator();

    private final ShuffledWord word;
    private final int count;
    private final Dice dice;
    private final Scratch memory;
    private @Nullable Shuffles shuffles;
    private PrimitiveIterator.OfInt draw = EMPTY;
    private int begun;

    ShuffleRows(ShuffledWord word, int k, int count, Dice dice, Allowance allowance, Meter meter) {
        this.word = word;
        this.count = count;
        this.dice = dice;
        memory = new Scratch(allowance);
        shuffles = word.length() == 0 ? null : word.shuffles(k, memory, meter);
    }

    @Override
    public boolean writeTo(Sheet sheet) {
        boolean fresh = !draw.hasNext();
        if (fresh && begun == count) {
            shuffles = null;
            draw = EMPTY;
            memory.close();
            return false;
        }
        if (fresh) {
            draw = shuffles == null ? EMPTY : shuffles.draw(dice);
            sheet.append('>')
                    .append(Cells.escaped(word.name() + "_shuffled_" + ++begun))
                    .append('\n');
        }
        StringBuilder piece = new StringBuilder();
        word.spell(draw, piece, Sheet.PIECE / 4);
        sheet.append(fresh ? Cells.sequenceStart(piece.toString()) : Cells.escaped(piece.toString()))
                .append(draw.hasNext() ? "" : "\n");
        return true;
    }
}
