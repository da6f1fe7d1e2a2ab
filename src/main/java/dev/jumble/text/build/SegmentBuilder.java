package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Scratch;
import dev.jumble.text.Planes;
import dev.jumble.text.Runs;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.Symbols;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the codes of one segment in order. It packs them as they come, and turns plain if rare letters crowd them. */
public final class SegmentBuilder {
    private static final int PIECE = 1 << 12;

    private final int length;
    private final Coding coding;
    private final Allowance memory;
    /** What the planes take, which goes back if they are given up. */
    private final Scratch packing;

    private final Runs.Builder lowerCase;
    private final byte[] piece;
    private Planes.@Nullable Builder planes;
    private @Nullable Symbols symbols;
    private int size;

    /** For just so many codes. */
    public SegmentBuilder(int length, Coding coding, Allowance memory) {
        this(length, coding, true, memory);
    }

    /** The same, plain from the start unless it may pack. */
    public SegmentBuilder(int length, Coding coding, boolean mayPack, Allowance memory) {
        this.length = length;
        this.coding = coding;
        this.memory = memory;
        packing = new Scratch(memory);
        lowerCase = new Runs.Builder(memory);
        piece = new byte[Math.min(PIECE, length)];
        if (mayPack && coding.canPack()) {
            planes = new Planes.Builder(length, coding.digitCodes(), packing);
        } else {
            symbols = new Symbols(length, coding.letters(), memory);
        }
    }

    /** How many codes it has taken. */
    public int size() {
        return size;
    }

    /** Appends codes, where the text has at most 256. */
    public void append(byte[] codes, int from, int to) {
        for (int at = from; at < to; at += PIECE) {
            int count = Math.min(PIECE, to - at);
            if (planes != null) {
                planes.append(codes, at, at + count);
            } else {
                symbols().write(size, size + count, codes, at);
            }
            advance(count);
        }
    }

    /** Appends a range of an array, each value as a table says. The table may be negative for values that the range lacks. */
    public void append(Symbols source, int from, int to, int[] codeOfValue) {
        Planes packed = source.planes();
        for (int at = from; at < to; at += PIECE) {
            int count = Math.min(PIECE, to - at);
            if (planes != null && packed != null && planes.takesDigitsOf(packed, codeOfValue)) {
                planes.append(packed, at, at + count, codeOfValue);
                advance(count);
            } else if (coding.canPack()) {
                translate(source, at, count, codeOfValue);
                append(piece, 0, count);
            } else {
                Symbols wide = symbols();
                for (int i = 0; i < count; i++) {
                    wide.set(size++, codeOfValue[source.get(at + i)]);
                }
            }
        }
    }

    private void translate(Symbols source, int from, int count, int[] codeOfValue) {
        if (source.width() == 1) {
            source.read(from, from + count, piece, 0);
            for (int i = 0; i < count; i++) {
                piece[i] = (byte) codeOfValue[piece[i] & 0xFF];
            }
        } else {
            for (int i = 0; i < count; i++) {
                piece[i] = (byte) codeOfValue[source.get(from + i)];
            }
        }
    }

    private void advance(int count) {
        size += count;
        if (planes != null && planes.isCrowded()) {
            Planes crowded = planes.build();
            Symbols plain = new Symbols(length, coding.letters(), memory);
            byte[] codes = new byte[PIECE];
            for (int at = 0; at < size; at += PIECE) {
                crowded.read(at, Math.min(size, at + PIECE), codes, 0);
                plain.write(at, Math.min(size, at + PIECE), codes, 0);
            }
            symbols = plain;
            planes = null;
            packing.close();
        }
    }

    /** Notes that a range of the segment was in lower case. Ranges come in order. */
    public void lowerCase(int from, int to) {
        lowerCase.add(from, to);
    }

    /** After the last code, or once it is plain. */
    Symbols symbols() {
        if (symbols == null) {
            symbols = new Symbols(Objects.requireNonNull(planes).build());
        }
        return symbols;
    }

    public Segment build(SegmentRecords records) {
        return new Segment(records, symbols(), lowerCase.build(length), coding.letters(), memory);
    }
}
