package dev.jumble.export;

import dev.jumble.limits.Meter;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Runs;
import dev.jumble.text.Segment;
import dev.jumble.text.Spelled;
import dev.jumble.text.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a whole record as FASTA, with its title. A sequence has its own lower case, and lines of 60. Prose is on one line. */
public final class RecordWriter {
    private static final int WIDTH = 60;

    private static final int PIECE = 128 * WIDTH;

    private static final int LOWER = 'a' - 'A';

    private final Text text;
    private final byte[] capitals = new byte[1 << Byte.SIZE];
    private final byte[] letters = new byte[PIECE];
    private final @Nullable Character maskWith;

    /** @param maskWith what is written over masked letters, if they are not just to be in lower case */
    public RecordWriter(Text text, @Nullable Character maskWith) {
        this.text = text;
        this.maskWith = maskWith;
        for (int code = 0;
                text.alphabet().isSequence() && code < text.vocabulary().size();
                code++) {
            capitals[code] = (byte) text.vocabulary().letter(code);
        }
    }

    /** Writes a record a piece at a time, with some of its positions masked. */
    public Rows rows(int record, BitSet masked, Meter meter) {
        Records records = text.records();
        Region region = new Region(records.offset(record), records.offset(record + 1));
        return new Rows() {
            private int done = -1;

            @Override
            public boolean writeTo(Sheet sheet) {
                if (done < 0) {
                    sheet.append(title(records.name(record), records.description(record)));
                    done = 0;
                } else if (!text.alphabet().isSequence()) {
                    FastaWriter.writeSequence(new Spelled(text, region, false), sheet);
                    return false;
                } else {
                    int size = (int) Math.min(PIECE, region.length() - done);
                    spell(region.from() + done, size);
                    mask(masked.get(done, done + size));
                    wrap(size, sheet);
                    meter.spend(size);
                    done += size;
                }
                return done < region.length();
            }
        };
    }

    /** Tabs and backslashes harm no title, and stay as the file had them. */
    private static String title(String name, String description) {
        return Stream.of((description.isEmpty() ? name : name + ' ' + description).split("\t", -1))
                .map(Cells::oneLine)
                .collect(Collectors.joining("\t", ">", "\n"));
    }

    private void spell(long position, int size) {
        Segment segment = text.segmentAt(position);
        int from = (int) (position - segment.offset());
        segment.symbols().read(from, from + size, letters, 0);
        for (int i = 0; i < size; i++) {
            letters[i] = capitals[letters[i] & 0xFF];
        }
        Runs lowerCase = segment.lowerCase();
        for (int run = lowerCase.after(from); lowerCase.start(run) < from + size; run++) {
            lower(Math.max(0, lowerCase.start(run) - from), Math.min(size, lowerCase.end(run) - from));
        }
    }

    private void mask(BitSet masked) {
        for (int from = masked.nextSetBit(0), to; from >= 0; from = masked.nextSetBit(to)) {
            to = masked.nextClearBit(from);
            if (maskWith == null) {
                lower(from, to);
            } else {
                Arrays.fill(letters, from, to, (byte) maskWith.charValue());
            }
        }
    }

    /** The signs of a sequence have this bit already. */
    private void lower(int from, int to) {
        for (int i = from; i < to; i++) {
            letters[i] |= LOWER;
        }
    }

    private void wrap(int size, Sheet sheet) {
        byte[] out = sheet.reserve(size + size / WIDTH + 1);
        int at = sheet.end();
        for (int from = 0; from < size; from += WIDTH) {
            int width = Math.min(WIDTH, size - from);
            System.arraycopy(letters, from, out, at, width);
            out[at + width] = '\n';
            at += width + 1;
        }
        sheet.endAt(at);
    }
}
