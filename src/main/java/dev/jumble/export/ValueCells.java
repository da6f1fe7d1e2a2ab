package dev.jumble.export;

import dev.jumble.formula.ValueBlock;
import dev.jumble.text.EightBytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The end of a row: its values, with a format's text around them. Each has the digits of {@link ValueBlock#decimal}. */
final class ValueCells {

    private static final int SLOT_BITS = 11;
    private static final int WORDS_PER_SLOT = 4;
    private static final int LONGEST_KEPT = 23;

    /** The misses that show a table to be long enough for a memory to pay. */
    private static final int FEW_MISSES = 256;

    /** The most memory that it takes, but for its text. */
    static final int BYTES = (Long.BYTES * WORDS_PER_SLOT) << SLOT_BITS;

    /**
     * Ratios of small counts take few values, so their digits are remembered. A slot has the bits of a number, then its text, whose
     * last byte is twice its length, plus 1 if it is rounded.
     */
    private long[] slots = new long[WORDS_PER_SLOT];

    private int misses;

    private final Literal missing;
    private final boolean plain;
    private final Function<List<String>, Layout> layouts;

    /** Of the last row's values. */
    private List<String> names = List.of();

    private Layout layout;

    /** The cells of rows whose values have the same names. */
    static final class Layout {
        private final Literal[] before;
        private final int[] columns;
        private final Literal after;
        private final int room;

        /**
         * @param before what precedes each cell
         * @param columns which of the values each cell shows, or -1
         */
        Layout(Stream<String> before, IntStream columns, String after) {
            this.before = before.map(Literal::new).toArray(Literal[]::new);
            this.columns = columns.toArray();
            this.after = new Literal(after);
            room = this.after.room()
                    + Stream.of(this.before)
                            .mapToInt(text -> text.room() + Numerals.ROOM)
                            .sum();
        }
    }

    /** @param plain whether even the least and greatest values go without an exponent */
    ValueCells(String missing, boolean plain, Function<List<String>, Layout> layouts) {
        this.missing = new Literal(missing);
        this.plain = plain;
        this.layouts = layouts;
        layout = layouts.apply(names);
    }

    void write(ValueBlock values, int line, Sheet sheet) {
        if (!values.names().equals(names)) {
            names = values.names();
            layout = layouts.apply(names);
        }
        Literal[] before = layout.before;
        int[] columns = layout.columns;
        int room = layout.room;
        byte[] out = sheet.reserve(room);
        int at = sheet.end();
        for (int cell = 0; cell < before.length; cell++) {
            at = before[cell].put(out, at);
            int column = columns[cell];
            double number = column < 0 ? Double.NaN : values.number(column, line);
            int end = Double.isNaN(number) ? missing.put(out, at) : put(number, values.isRounded(column), out, at);
            if (end < 0) {
                BigDecimal decimal = values.decimal(column, line);
                sheet.endAt(at);
                out = sheet.append(plain ? decimal.toPlainString() : decimal.toString())
                        .reserve(room);
                end = sheet.end();
            }
            at = end;
        }
        sheet.endAt(layout.after.put(out, at));
    }

    private int put(double number, boolean rounded, byte[] out, int at) {
        long bits = Double.doubleToRawLongBits(number);
        long[] known = slots;
        int slot = (WORDS_PER_SLOT * (int) ((bits * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - SLOT_BITS)))
                & (known.length - 1);
        long last = known[slot + 3];
        int tag = (int) (last >>> 56);
        if (known[slot] != bits || tag == 0 || (tag & 1) != (rounded ? 1 : 0)) {
            return putNew(number, rounded, slot, out, at);
        }
        EightBytes.set(out, at, known[slot + 1]);
        EightBytes.set(out, at + Long.BYTES, known[slot + 2]);
        EightBytes.set(out, at + 2 * Long.BYTES, last);
        return at + (tag >>> 1);
    }

    private int putNew(double number, boolean rounded, int slot, byte[] out, int at) {
        int end = Numerals.value(number, rounded, out, at);
        if (slots.length == WORDS_PER_SLOT && ++misses > FEW_MISSES) {
            slots = new long[WORDS_PER_SLOT << SLOT_BITS];
        } else if (end >= 0 && end - at <= LONGEST_KEPT) {
            long tag = 2L * (end - at) + (rounded ? 1 : 0);
            slots[slot] = Double.doubleToRawLongBits(number);
            slots[slot + 1] = EightBytes.get(out, at);
            slots[slot + 2] = EightBytes.get(out, at + Long.BYTES);
            slots[slot + 3] = (EightBytes.get(out, at + 2 * Long.BYTES) & (-1L >>> Byte.SIZE)) | (tag << 56);
        }
        return end;
    }
}
