package dev.jumble.words.periods;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.words.Word;

/**
 * Bounds that can prove, in constant time, that no abelian square has its three cuts in given stretches of a word.
 *
 * <p>A <em>walk</em> goes up at the letters of one set and down at the others, with steps chosen so that it ends near
 * where it began. Equivalent blocks move every walk equally, so a square's middle cut lies halfway in height between
 * its outer two. This class keeps each walk's lowest and highest point in each <em>tile</em> of positions.
 */
final class Walks {
    private static final int MOST_WALKS = 6;

    /** The difference between an upward and a downward step; large, so that rounding leaves little drift. */
    private static final long STRIDE = 1 << 16;

    private final int walks;
    private final int tiles;

    /** Indexed by walk * tiles + tile. */
    private final long[] lows;

    private final long[] highs;

    private Walks(int walks, int tiles, Allowance memory) {
        this.walks = walks;
        this.tiles = tiles;
        lows = memory.longs(walks * tiles);
        highs = memory.longs(walks * tiles);
    }

    /** @param counts the word's Parikh vector */
    static Walks of(Word word, int[] counts, int tileWidth, Allowance memory, Meter meter) {
        int[] letters = word.letters();
        Walks bounds = new Walks(Math.min(MOST_WALKS, counts.length - 1), letters.length / tileWidth + 1, memory);
        for (int walk = 0; walk < bounds.walks; walk++) {
            long rises = 0;
            for (int letter = 0; letter < counts.length; letter++) {
                rises += rise(walk, letter) * counts[letter];
            }
            bounds.trace(walk, letters, rises / letters.length, tileWidth, meter);
        }
        return bounds;
    }

    /** The sets are rows of a Hadamard matrix, which keeps the walks of an even word unrelated. */
    private static long rise(int walk, int letter) {
        return STRIDE * (Integer.bitCount(letter & (walk + 1)) & 1);
    }

    private void trace(int walk, int[] letters, long drift, int tileWidth, Meter meter) {
        long height = 0;
        for (int tile = 0; tile < tiles; tile++) {
            long low = height;
            long high = height;
            int end = Math.min(letters.length + 1, (tile + 1) * tileWidth);
            for (int position = tile * tileWidth; position < end; position++) {
                low = Math.min(low, height);
                high = Math.max(high, height);
                height += position < letters.length ? rise(walk, letters[position]) - drift : 0;
            }
            lows[walk * tiles + tile] = low;
            highs[walk * tiles + tile] = high;
            meter.spend(tileWidth);
        }
    }

    /** The same walks in tiles twice as wide. */
    Walks coarser(Allowance memory) {
        Walks coarse = new Walks(walks, (tiles + 1) / 2, memory);
        for (int walk = 0; walk < walks; walk++) {
            for (int tile = 0; tile < coarse.tiles; tile++) {
                coarse.lows[walk * coarse.tiles + tile] = low(walk, 2 * tile, 1);
                coarse.highs[walk * coarse.tiles + tile] = high(walk, 2 * tile, 1);
            }
        }
        return coarse;
    }

    int tiles() {
        return tiles;
    }

    /**
     * False only if blocks {@code block} and {@code block + 1}, counted from 0, differ for every head in one tile and
     * every period in another. Cut j of such a pair lies in tile {@code headTile + j * periodTile} or the j after it.
     */
    boolean allowSquare(int headTile, int periodTile, int block) {
        int left = headTile + block * periodTile;
        int middle = left + periodTile;
        int right = middle + periodTile;
        for (int walk = 0; walk < walks; walk++) {
            if (low(walk, left, block) + low(walk, right, block + 2) > 2 * high(walk, middle, block + 1)
                    || high(walk, left, block) + high(walk, right, block + 2) < 2 * low(walk, middle, block + 1)) {
                return false;
            }
        }
        return true;
    }

    private long low(int walk, int tile, int further) {
        long low = lows[walk * tiles + tile];
        for (int i = 1; i <= further; i++) {
            low = Math.min(low, lows[walk * tiles + Math.min(tile + i, tiles - 1)]);
        }
        return low;
    }

    private long high(int walk, int tile, int further) {
        long high = highs[walk * tiles + tile];
        for (int i = 1; i <= further; i++) {
            high = Math.max(high, highs[walk * tiles + Math.min(tile + i, tiles - 1)]);
        }
        return high;
    }
}
