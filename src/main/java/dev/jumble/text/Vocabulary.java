package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** The distinct symbols of one text, coded from 0 in code point order, so that codes sort as their symbols do. */
public abstract sealed class Vocabulary implements Accountable {
    /** From {@link #code}: the text lacks the letter. */
    public static final int ABSENT = -1;

    public abstract int size();

    public abstract String spelling(int code);

    public abstract int letter(int code);

    /** A letter's code, or ABSENT. */
    public abstract int code(int letter);

    /** The code of a symbol spelled in its cleaned form, or ABSENT. */
    public abstract int code(String spelling);

    /** The codes of those letters that the text has. */
    public IntStream codes(IntList letters) {
        return letters.intStream().map(this::code).filter(code -> code != ABSENT);
    }

    public static final class CodePoints extends Vocabulary {
        private final int[] sorted;

        public CodePoints(int[] sorted) {
            this.sorted = sorted;
        }

        @Override
        public int size() {
            return sorted.length;
        }

        @Override
        public String spelling(int code) {
            return Character.toString(sorted[code]);
        }

        @Override
        public int letter(int code) {
            return sorted[code];
        }

        @Override
        public int code(int letter) {
            return Math.max(ABSENT, Arrays.binarySearch(sorted, letter));
        }

        @Override
        public int code(String spelling) {
            return spelling.codePointCount(0, spelling.length()) == 1 ? code(spelling.codePointAt(0)) : ABSENT;
        }

        @Override
        public long bytes(LongUnaryOperator array) {
            return array.applyAsLong(4L * sorted.length);
        }
    }

    public static final class Tokens extends Vocabulary {
        private final StringPool pool;
        private final int[] numberOfCode;
        private final int[] codeOfNumber;

        public Tokens(StringPool pool, Allowance memory) {
            this.pool = pool;
            pool.trim(memory);
            numberOfCode = memory.ints(pool.size());
            codeOfNumber = memory.ints(pool.size());
            Arrays.setAll(numberOfCode, number -> number);
            Arrays.setAll(codeOfNumber, number -> number);
            IntArrays.mergeSort(numberOfCode, 0, size(), pool::compare, codeOfNumber);
            for (int code = 0; code < size(); code++) {
                codeOfNumber[numberOfCode[code]] = code;
            }
        }

        /** The code of each token, by its number in the pool. */
        public int[] codesByNumber() {
            return codeOfNumber;
        }

        @Override
        public int size() {
            return pool.size();
        }

        @Override
        public String spelling(int code) {
            return pool.get(numberOfCode[code]);
        }

        @Override
        public int letter(int code) {
            return code;
        }

        @Override
        public int code(int letter) {
            return letter < size() ? letter : ABSENT;
        }

        @Override
        public int code(String spelling) {
            int number = pool.find(spelling);
            return number < 0 ? ABSENT : codeOfNumber[number];
        }

        @Override
        public long bytes(LongUnaryOperator array) {
            return pool.bytes(array) + 2 * array.applyAsLong(4L * size());
        }
    }
}
