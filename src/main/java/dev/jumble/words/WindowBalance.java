package dev.jumble.words;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;

/**
 * Whether two windows of a word hold the same letters, by counting them. A question costs the windows' width, or only
 * the distance moved when both have moved right by the same amount since the last one. So a sweep from left to right
 * takes linear time however many questions it asks.
 */
final class WindowBalance {
    private final int[] letters;
    private final Meter meter;

    /** Each letter's count in the first window less that in the second. */
    private final int[] differences;

    /** The sum of the negative differences, negated. The widths are equal, so 0 means that all differences are 0. */
    private int shortfall;

    private int first;
    private int second;
    private int width;

    WindowBalance(Word word, Allowance memory, Meter meter) {
        this.meter = meter;
        letters = word.letters();
        differences = memory.ints(word.alphabetSize());
    }

    boolean isEven(int newFirst, int newSecond, int newWidth) {
        int step = newFirst - first;
        if (newWidth == width && newSecond - second == step && step >= 0 && 2 * step < width) {
            slide(step);
        } else {
            clear();
            first = newFirst;
            second = newSecond;
            width = newWidth;
            count();
        }
        return shortfall == 0;
    }

    private void slide(int steps) {
        for (int i = 0; i < steps; i++, first++, second++) {
            raise(letters[first + width]);
            raise(letters[second]);
            lower(letters[first]);
            lower(letters[second + width]);
        }
        meter.spend(steps);
    }

    private void clear() {
        for (int i = 0; shortfall != 0 && i < width; i++) {
            differences[letters[first + i]] = 0;
            differences[letters[second + i]] = 0;
        }
        shortfall = 0;
    }

    private void count() {
        for (int i = first; i < first + width; i++) {
            differences[letters[i]]++;
        }
        int lacking = 0;
        for (int i = second; i < second + width; i++) {
            lacking += --differences[letters[i]] >>> 31;
        }
        shortfall = lacking;
        meter.spend(width);
    }

    private void raise(int letter) {
        shortfall -= differences[letter]++ >>> 31;
    }

    private void lower(int letter) {
        shortfall += --differences[letter] >>> 31;
    }
}
