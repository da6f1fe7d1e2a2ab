package dev.jumble.query;

import dev.jumble.limits.Allowance;
import java.util.Arrays;

/**
 * A reusable buffer for the matches of one block of starts within a segment. Windows of the target's one length are a bit
 * set, so that counting them, merging them and joining two strands take a word at a time. Windows of any length are
 * {@link Spans}.
 */
public final class Hits {
    /** The most starts in a block. */
    public static final int MOST_STARTS = 1 << 16;

    /** From {@link #next}: there is no further start. */
    public static final int NONE = Integer.MAX_VALUE;

    private final Allowance memory;
    private final Spans spans;
    private long[] words = {};

    /** By start, as the bits are. It stays empty until a distance is above 0. */
    private int[] distances = {};

    /** The start of the first bit, a multiple of 64. */
    private int base;

    /** All words outside this range are 0, which keeps a block with few matches cheap. */
    private int firstWord;

    private int endWord;
    private int maxDistance;
    private boolean wantsDistances;

    public Hits(Allowance memory) {
        this.memory = memory;
        spans = new Spans(memory);
    }

    /** Empties it for a block in which any match is wanted, with its distance. */
    public void reset(int from, int to) {
        reset(from, to, Integer.MAX_VALUE, true);
    }

    public void reset(int from, int to, int greatestDistance, boolean withDistances) {
        Arrays.fill(words, Math.min(firstWord, endWord), endWord, 0);
        base = from & -Long.SIZE;
        int needed = (to - base) / Long.SIZE + 1;
        if (words.length < needed) {
            words = memory.resized(words, needed + 1);
        }
        firstWord = words.length;
        endWord = 0;
        maxDistance = greatestDistance;
        wantsDistances = withDistances;
        spans.clear();
    }

    /** Farther windows are dropped, so a matcher may pass them over. */
    public int maxDistance() {
        return maxDistance;
    }

    /** If not, the matches are only counted, and any may be added without its distance. */
    public boolean wantsDistances() {
        return wantsDistances;
    }

    public void add(int start, int distance) {
        if (distance <= maxDistance) {
            addBits(start, 1);
            if (wantsDistances && (distance > 0 || distances.length > 0)) {
                if (distances.length < Long.SIZE * words.length) {
                    distances = memory.resized(distances, Long.SIZE * words.length);
                }
                distances[start - base] = distance;
            }
        }
    }

    /** Adds {@code start + i} for each bit i, with no distance. */
    public void addBits(int start, long bits) {
        int word = (start - base) >>> 6;
        words[word] |= bits << start;
        firstWord = Math.min(firstWord, word);
        endWord = Math.max(endWord, word + 1);
        long spilled = bits >>> 1 >>> ~start;
        if (spilled != 0) {
            words[word + 1] |= spilled;
            endWord = Math.max(endWord, word + 2);
        }
    }

    /** The same, without the bits whose starts lie outside a range. */
    public void addBits(int start, long bits, int from, int to) {
        long within = bits & (-1L << Math.max(0, from - start));
        addBits(start, to - start >= Long.SIZE ? within : within & ~(-1L << (to - start)));
    }

    /** Adds the bits of so many longs, from a start that is a multiple of 64. */
    public void addWords(int start, long[] bits, int size) {
        int first = 0;
        int end = size;
        while (first < end && bits[first] == 0) {
            first++;
        }
        while (first < end && bits[end - 1] == 0) {
            end--;
        }
        if (first < end) {
            int word = (start - base) >>> 6;
            for (int i = first; i < end; i++) {
                words[word + i] |= bits[i];
            }
            firstWord = Math.min(firstWord, word + first);
            endWord = Math.max(endWord, word + end);
        }
    }

    /** Adds the starts of another set, which is over this block or a part of it, without their distances. */
    public void addAll(Hits other) {
        int shift = (other.base - base) / Long.SIZE;
        for (int word = other.firstWord; word < other.endWord; word++) {
            words[shift + word] |= other.words[word];
        }
        if (other.firstWord < other.endWord) {
            firstWord = Math.min(firstWord, shift + other.firstWord);
            endWord = Math.max(endWord, shift + other.endWord);
        }
    }

    public void remove(int from, int to) {
        for (int word = wordFrom(from), end = wordTo(to); from < to && word < end; word++) {
            words[word] &= ~mask(word, from, to);
        }
    }

    public int count(int from, int to) {
        int first = wordFrom(from);
        int last = wordTo(to) - 1;
        if (first >= last) {
            return first > last ? 0 : Long.bitCount(words[first] & mask(first, from, to));
        }
        int count =
                Long.bitCount(words[first] & mask(first, from, to)) + Long.bitCount(words[last] & mask(last, from, to));
        for (int word = first + 1; word < last; word++) {
            count += Long.bitCount(words[word]);
        }
        return count;
    }

    private int wordFrom(int from) {
        return Math.max(firstWord, (from - base) >> 6);
    }

    private int wordTo(int to) {
        return Math.min(endWord, ((to - 1 - base) >> 6) + 1);
    }

    private long mask(int word, int from, int to) {
        int start = base + Long.SIZE * word;
        return (from > start ? -1L << from : -1L) & (to - start < Long.SIZE ? ~(-1L << to) : -1L);
    }

    /** The first start at or after one of the block, or NONE. */
    public int next(int from) {
        int word = (from - base) >>> 6;
        long bits = word < endWord ? words[word] & (-1L << from) : 0;
        word = Math.max(word, firstWord - 1);
        while (bits == 0) {
            if (++word >= endWord) {
                return NONE;
            }
            bits = words[word];
        }
        return base + Long.SIZE * word + Long.numberOfTrailingZeros(bits);
    }

    /** From a start in the set, the last of those that follow each other with at most {@code reach} from one to the next. */
    public int lastOfChain(int start, int reach) {
        int last = start;
        if (reach >= Long.SIZE) {
            for (int word = (start - base) >>> 6, at = start & -Long.SIZE; word < endWord; word++, at += Long.SIZE) {
                long bits = words[word];
                if (at + Long.numberOfTrailingZeros(bits) - last > reach) {
                    break;
                }
                last = bits == 0 ? last : at + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
            }
            return last;
        }
        for (int next = start; reach > 0 && next != NONE && next - last <= reach; next = next(last + 1)) {
            last = next + Long.numberOfTrailingZeros(~(words[(next - base) >>> 6] >>> next)) - 1;
        }
        return last;
    }

    public boolean contains(int start) {
        return (words[(start - base) >>> 6] & (1L << start)) != 0;
    }

    /** The least distance of the starts in a range, or the greatest int if it has none. */
    public int leastDistance(int from, int to) {
        int least = Integer.MAX_VALUE;
        for (int word = wordFrom(from), end = wordTo(to); word < end && least > 0; word++) {
            for (long bits = words[word] & mask(word, from, to); bits != 0 && least > 0; bits &= bits - 1) {
                int at = Long.SIZE * word + Long.numberOfTrailingZeros(bits);
                least = Math.min(least, at < distances.length ? distances[at] : 0);
            }
        }
        return least;
    }

    public Spans spans() {
        return spans;
    }
}
