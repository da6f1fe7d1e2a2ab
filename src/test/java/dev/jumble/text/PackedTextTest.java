package dev.jumble.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.text.build.TextBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds every way to read a packed segment to the letters that went in. */
class PackedTextTest {
    /** Words, samples, blocks of runs, pieces and pages end at multiples of these. */
    private static final int[] EDGES = {16, 32, 512, 1024, 4096, 1 << 16};

    private static int nearAnEdge(Random random, int most) {
        int edge = EDGES[random.nextInt(EDGES.length)];
        return Math.floorMod(edge * random.nextInt(3) + random.nextInt(-2, 3) * random.nextInt(1, 9), most + 1);
    }

    /** Bases with runs of other letters and of lower case, which are sparse enough to pack in most texts. */
    private static String sequence(Random random, int length) {
        String bases = List.of("ACGT", "ACGT", "ACGU", "CG", "T").get(random.nextInt(5));
        char[] letters = Samples.word(random, length, bases).toCharArray();
        int spacing = List.of(3, 90, 300, 5000).get(random.nextInt(4));
        for (int i = length / spacing; i > 0; i--) {
            int from = random.nextInt(4) == 0 ? nearAnEdge(random, length) : random.nextInt(length);
            int to = Math.min(length, from + (random.nextInt(50) == 0 ? nearAnEdge(random, 3 * spacing) : 1));
            Arrays.fill(letters, from, to, "NNNNBDHKMRSUVWY-".charAt(random.nextInt(16)));
        }
        for (int i = random.nextInt(20); i > 0; i--) {
            for (int at = nearAnEdge(random, length), end = Math.min(length, at + nearAnEdge(random, 5000));
                    at < end;
                    at++) {
                letters[at] = Character.toLowerCase(letters[at]);
            }
        }
        return new String(letters);
    }

    @Property(tries = 60)
    void everyReadGivesTheLettersThatWentIn(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = Stream.generate(() -> sequence(random, 1 + nearAnEdge(random, 140_000)))
                .limit(1 + random.nextInt(3))
                .toArray(String[]::new);
        int longest = Stream.of(records).mapToInt(String::length).max().orElseThrow();
        Text text = Samples.text(
                new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? Segment.MAX_LENGTH : longest),
                Alphabet.DNA,
                records);

        for (Segment segment : text.segments()) {
            String typed = String.join("", records)
                    .substring((int) segment.offset(), (int) segment.offset() + segment.length());
            int[] codes = typed.chars()
                    .map(letter -> text.vocabulary().code(Alphabet.DNA.fold(letter)))
                    .toArray();
            assertThat(Arrays.mismatch(segment.symbols().toArray(0, codes.length), codes))
                    .isEqualTo(-1);
            for (int i = 0; i < 12; i++) {
                int from = nearAnEdge(random, codes.length);
                int to = i % 3 == 0 ? codes.length : from + nearAnEdge(random, codes.length - from);
                checkCodes(segment, codes, from, to, text.vocabulary().size());
                checkLowerCase(segment.lowerCase(), typed, from, to);
            }
        }
    }

    private static void checkCodes(Segment segment, int[] codes, int from, int to, int letters) {
        int[] counts = new int[letters];
        byte[] bytes = new byte[to - from + 3];
        int sum = 0;
        for (int at = from; at < to; at++) {
            counts[codes[at]]++;
            bytes[at - from + 3] = (byte) codes[at];
            sum += segment.weights().of(codes[at]);
        }
        int[] counted = new int[letters];
        segment.addCounts(from, to, counted);
        byte[] read = new byte[bytes.length];
        segment.symbols().read(from, to, read, 3);

        assertThat(counted).isEqualTo(counts);
        assertThat(Arrays.mismatch(read, bytes)).isEqualTo(-1);
        assertThat(segment.sum(from, to)).isEqualTo((short) sum);
        int differs = Arrays.mismatch(codes, 0, to - from, codes, from, to);
        assertThat(segment.symbols().commonPrefix(0, segment.symbols(), from, to - from))
                .isEqualTo(differs < 0 ? to - from : differs);
    }

    private static void checkLowerCase(Runs runs, String typed, int from, int to) {
        int[] marked = new int[(to - from) / Integer.SIZE];
        int[] bits = marked.clone();
        for (int i = 0; i < bits.length * Integer.SIZE; i++) {
            bits[i / Integer.SIZE] |= Character.isLowerCase(typed.charAt(from + i)) ? 1 << i : 0;
        }
        runs.mark(from, marked.length, marked);

        assertThat(marked).isEqualTo(bits);
        assertThat((long) runs.before(to) - runs.before(from))
                .isEqualTo(typed.substring(from, to)
                        .chars()
                        .filter(Character::isLowerCase)
                        .count());
    }

    @Test
    void aWindowLongerThanAPackedCountHasItsCounts() {
        Text text = Samples.text(Alphabet.DNA, "G".repeat(DigitCounts.MAX_LENGTH + 9) + "ACNT");

        assertThat(text.parikhVector(new Region(1, text.length()), Allowance.UNLIMITED))
                .containsExactly(1, 1, DigitCounts.MAX_LENGTH + 8, 1, 1);
    }

    @Test
    void basesTakeUnderHalfAByteAndCrowdedOnesStayPlain() {
        Random random = new Random(1);
        Text gapped = Samples.text(
                Alphabet.DNA,
                (Samples.word(random, 9000, "ACGT") + "N".repeat(500) + Samples.word(random, 500, "acgt")).repeat(20));
        Text crowded = Samples.text(Alphabet.DNA, Samples.word(random, 200_000, "ACGTNRY"));

        assertThat(gapped.memoryBytes()).isLessThan(gapped.length() * 42 / 100);
        assertThat(crowded.segments().get(0).digits()).isNull();
    }

    @Test
    void caseIsALabelAndNoPartOfTheDigest() {
        Text upper = Samples.text(Alphabet.PROTEIN, "MKVLAAGIV");
        Text masked = Samples.text(Alphabet.PROTEIN, "MKvlaAGIV");

        assertThat(masked.digest()).isEqualTo(upper.digest());
        assertThat(upper.hasLabelsOf(masked)).isFalse();
        upper.takeLabelsOf(masked);
        assertThat(upper.segments().get(0).lowerCase().before(9)).isEqualTo(3);
    }
}
