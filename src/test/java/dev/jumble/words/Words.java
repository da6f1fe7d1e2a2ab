package dev.jumble.words;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Words for the analyses' tests. */
public final class Words {
    private Words() {}

    public static List<Integer> letters(String typed) {
        return typed.codePoints().boxed().toList();
    }

    public static int[] symbols(List<Integer> letters) {
        return letters.stream().mapToInt(Integer::intValue).toArray();
    }

    public static Word word(List<Integer> letters) {
        return Word.of(symbols(letters), Allowance.UNLIMITED);
    }

    public static Word word(String typed) {
        return Word.of(typed.codePoints().toArray(), Allowance.UNLIMITED);
    }

    public static String fibonacci(int length) {
        String shorter = "a";
        String longer = "ab";
        while (longer.length() < length) {
            String next = longer + shorter;
            shorter = longer;
            longer = next;
        }
        return longer.substring(0, length);
    }

    public static Word uniform(long seed, int length, int letters) {
        return Word.of(new SplittableRandom(seed).ints(length, 0, letters).toArray(), Allowance.UNLIMITED);
    }

    /** A sample word, a piece of the Fibonacci word, or shuffles of one block. */
    public static List<Integer> any(Random random, int length) {
        return switch (random.nextInt(4)) {
            case 0 -> {
                int start = random.nextInt(100);
                yield letters(fibonacci(start + length).substring(start));
            }
            case 1 -> shuffles(random, letters(Samples.word(random, 1 + random.nextInt(9))), length);
            default -> letters(Samples.word(random, length));
        };
    }

    /** Rich in abelian squares, over too many letters for exact fingerprints once it has 140 symbols. */
    public static List<Integer> wide(Random random, int length) {
        List<Integer> word = shuffles(random, IntStream.range(0, 44).boxed().toList(), length);
        Collections.swap(word, random.nextInt(length), random.nextInt(length));
        return word;
    }

    public static List<Integer> shuffles(Random random, List<Integer> block, int length) {
        List<Integer> shuffled = new ArrayList<>(block);
        List<Integer> word = new ArrayList<>();
        while (word.size() < length + block.size()) {
            Collections.swap(shuffled, random.nextInt(block.size()), random.nextInt(block.size()));
            word.addAll(shuffled);
        }
        int start = random.nextInt(block.size());
        return new ArrayList<>(word.subList(start, start + length));
    }
}
