package dev.jumble.scan.simd;

/**
 * Loops over a text of four letters that is held as two bit planes. A <em>word</em> is 16 positions. A running sum has no vector
 * form, so the prefix sums of a block are made in <em>rows</em>: row t has the sum before position t of every word. Each lane of a
 * vector then follows one word, and its 16 results are that word's bits in their natural order.
 *
 * <p>A loop may go on for {@link #SPARE_WORDS} past the last word, in every array, and what it writes there is garbage.
 */
public interface PlaneKernel {
    int WORD = Short.SIZE;
    int SPARE_WORDS = 32;

    /** The last row has the sum after each word. */
    int ROWS = WORD + 1;

    /** The rows lie end to end in one array, each of this length. */
    int ROW = 8448;

    /** A sum has a field of so many bits for each of the digits 1 to 3. */
    int FIELD_BITS = 5;

    int FIELD = (1 << FIELD_BITS) - 1;

    /** One of each of those digits. */
    int ONE_OF_EACH = 1 | 1 << FIELD_BITS | 1 << (2 * FIELD_BITS);

    /** Within a word, no count moves further from that of the first window. */
    int DRIFT = WORD - 1;

    /** The longest window whose counts {@link #near} can add up in a short. */
    int MAX_NEAR_LENGTH = 16_000;

    /**
     * Consecutive windows of one length, which start in whole words.
     *
     * @param firstWord where in the rows the first one starts
     * @param firstEnd the position in the rows at which it ends
     */
    @SuppressWarnings("ArrayRecordComponent") // A buffer, which is never compared.
    record Windows(short[] rows, int firstWord, int firstEnd, int words) {
        /** The index of the sum before the first window that starts in a row. Those of the later words follow it. */
        public int start(int row) {
            return row * ROW + firstWord;
        }

        /** And of the sum after it. */
        public int end(int row) {
            return ((firstEnd + row) & (WORD - 1)) * ROW + ((firstEnd + row) >>> 4);
        }

        /** The sum of the window at a position of a word, modulo 2^16. */
        int sum(int word, int row) {
            return rows[end(row) + word] - rows[start(row) + word];
        }
    }

    /**
     * Fills the other rows from row 0, for so many words from a given one on.
     *
     * @param first the int of the planes at which those begin
     */
    void rows(int[] lows, int[] highs, int first, int words, short[] rows, int from);

    /** Sets a bit for each window that has the sum, and clears the others. */
    void matches(Windows windows, short sum, long[] bits);

    /**
     * Sets a bit for each window that has at most so many letters in excess of a pattern's, and clears the others.
     *
     * @param lacking for digits 1 to 3 and each word: the pattern's count, less that of the word's first window, plus {@link #DRIFT}
     * @param others how many letters of the pattern are no digit
     */
    void near(Windows windows, short[][] lacking, int others, int mostExcess, long[] bits);

    /** That excess, for one window. */
    static int excess(Windows windows, short[][] lacking, int others, int word, int row) {
        int moved = windows.sum(word, row) - windows.sum(word, 0) + DRIFT * ONE_OF_EACH;
        int ones = (moved & FIELD) - lacking[0][word];
        int twos = (moved >> FIELD_BITS & FIELD) - lacking[1][word];
        int threes = (moved >> (2 * FIELD_BITS) & FIELD) - lacking[2][word];
        int zeroes = others - ones - twos - threes;
        return (Math.abs(zeroes) + Math.abs(ones) + Math.abs(twos) + Math.abs(threes) + others) >> 1;
    }
}
