package dev.jumble.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.text.build.Digest;
import dev.jumble.text.build.TextBuilder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @Property(tries = 200)
    void aTextGivesBackItsRecordsAndTheirCounts(@ForAll long seed) {
        Random random = new Random(seed);
        String[] records = new String[1 + random.nextInt(5)];
        Arrays.setAll(records, i -> Samples.word(random, i == 0 ? 1 + random.nextInt(3000) : random.nextInt(3) * 1500));
        CountingAllowance memory = new CountingAllowance();
        Text text = Samples.text(new TextBuilder(memory, 3000), Alphabet.UNICODE, records);

        assertThat(text.memoryBytes() - memory.charged()).isBetween(0L, 1024L);
        assertThat(text.digest())
                .isEqualTo(Samples.text(Alphabet.UNICODE, records).digest());
        for (int record = 0; record < records.length; record++) {
            int[] letters = records[record].codePoints().toArray();
            int end = random.nextInt(letters.length + 1);
            int start = random.nextInt(end + 1);
            Region region = Region.inRecord(text, "r" + record, (long) start, (long) end);
            int[] counts = new int[text.vocabulary().size()];
            Arrays.stream(letters, start, end)
                    .forEach(letter -> counts[text.vocabulary().code(letter)]++);

            assertThat(text.spell(region, 10_000)).isEqualTo(new String(letters, start, end - start));
            assertThat(text.parikhVector(region, Allowance.UNLIMITED)).isEqualTo(counts);
        }
    }

    @Property(tries = 50)
    void countsAreExactAcrossRunsOfRareLetters(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder bases = new StringBuilder(Samples.word(random, 9000, "ACGT"));
        random.ints(3, 0, 9000)
                .forEach(at -> bases.insert(at, "N".repeat(1 + random.nextInt(2) * random.nextInt(1500))));
        Text text = Samples.text(Alphabet.DNA, bases.toString());
        int start = random.nextInt(4000);
        int end = start + random.nextInt(5000);
        int[] counts = new int[text.vocabulary().size()];
        bases.substring(start, end)
                .chars()
                .forEach(letter -> counts[text.vocabulary().code(letter)]++);

        assertThat(text.parikhVector(new Region(start, end), Allowance.UNLIMITED))
                .isEqualTo(counts);
    }

    @Property(tries = 5)
    void aLongTextHasTheCountsAndTheDigestOfItsLetters(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder letters = new StringBuilder(Samples.word(random, 1_100_000 + random.nextInt(99), "abcÿ"));
        random.ints(3, 0, 1_000_000).forEach(at -> letters.setCharAt(at, 'λ'));
        Text text = Samples.text(Alphabet.UNICODE, letters.toString());

        "abcÿλ"
                .chars()
                .forEach(letter -> assertThat(text.count(text.vocabulary().code(letter)))
                        .isEqualTo(
                                letters.chars().filter(other -> other == letter).count()));
        assertThat(text.digest())
                .isEqualTo(Digest.of(
                        text.provenance(),
                        text.vocabulary(),
                        text.records(),
                        List.of(text.segments().get(0).symbols())));
    }

    /** Odd lengths and short segments make pages and pairs of letters straddle every kind of boundary. */
    @Property(tries = 12)
    void longRecordsComeBackLetterForLetter(@ForAll long seed) {
        Random random = new Random(seed);
        boolean tokens = random.nextBoolean();
        String[] records = new String[3];
        Arrays.setAll(
                records,
                i -> random.ints(70_000 + random.nextInt(130_000), 0, 5)
                        .mapToObj(letter -> "abcéÿ".substring(letter, letter + 1))
                        .collect(Collectors.joining(tokens ? " " : "")));
        CountingAllowance memory = new CountingAllowance();
        Text text =
                Samples.text(new TextBuilder(memory, 200_000), tokens ? Alphabet.TOKENS : Alphabet.UNICODE, records);

        assertThat(text.memoryBytes() - memory.charged()).isBetween(0L, 1024L);
        for (int record = 0; record < records.length; record++) {
            assertThat(text.spell(Region.inRecord(text, "r" + record, null, null), 400_000))
                    .isEqualTo(records[record]);
        }
        for (int code = 0; code < 5; code++) {
            int letter = "abcéÿ".charAt(code);
            assertThat(text.count(code))
                    .isEqualTo(String.join("", records)
                            .chars()
                            .filter(other -> other == letter)
                            .count());
        }
    }

    @Test
    void dnaIsPackedAsItIsRead() {
        CountingAllowance memory = new CountingAllowance();
        String[] records =
                Collections.nCopies(8, "ACGGT".repeat(100_000) + "NRYKM").toArray(String[]::new);

        Text text = Samples.text(new TextBuilder(memory, 600_000), Alphabet.DNA, records);

        assertThat(text.memoryBytes() - memory.charged()).isBetween(0L, 1024L);
        assertThat(memory.peak()).isLessThan(text.length() / 2);
    }

    @Test
    void sequenceLettersAreFoldedAndRepeatedNamesNumbered() {
        TextBuilder builder = new TextBuilder(Allowance.UNLIMITED);
        List<String> names = Stream.of("a", "a#2", "a", "a")
                .map(name -> builder.startRecord(name, ""))
                .toList();
        "acguT".chars().forEach(builder::append);
        Text text = builder.build(new Provenance(Format.FASTA, Alphabet.RNA, false, List.of()));

        assertThat(names).containsExactly("a", "a#2", "a#3", "a#4");
        assertThat(text.spell(Region.all(text), 10)).isEqualTo("ACGUU");
    }

    @Test
    void tokensAreCodedInCodePointOrder() {
        String many = IntStream.range(0, 70_000).mapToObj(i -> "x" + i).collect(Collectors.joining(" "));
        Text text = Samples.text(Alphabet.TOKENS, "😀 ﬁ b a", many);

        assertThat(text.codes(new Region(0, 4))).containsExactly(70_003, 70_002, 1, 0);
        assertThat(text.spell(new Region(70_002, 70_004), 100)).isEqualTo("x69998 x69999");
    }

    @Test
    void aRecordLongerThanASegmentIsRefused() {
        assertThatThrownBy(() -> Samples.text(new TextBuilder(Allowance.UNLIMITED, 3), Alphabet.DNA, "AC", "ACGT"))
                .hasMessageContaining("'r1' is longer than the limit of 3");
    }

    /** The first budget holds the symbols as they are read, the second does not, and the third is given up on. */
    @ParameterizedTest
    @CsvSource({"14,14.4", "4,14.4", "1,"})
    void aRefusalSaysWhatTheWholeTextNeeds(int megabytes, Double needed) {
        byte[] line = "ACGT".repeat(25).getBytes(StandardCharsets.US_ASCII);
        TextBuilder builder = new TextBuilder(new MemoryBudget(megabytes << 20).lease());
        builder.expectSequences();
        builder.startRecord("r", "");

        assertThatThrownBy(() -> {
                    IntStream.range(0, 400_000).forEach(i -> builder.append(line, 0, line.length));
                    builder.build(new Provenance(Format.FASTA, Alphabet.DNA, false, List.of()));
                })
                .hasMessageContaining("needs at least " + (needed == null ? "" : needed + " MB"));
        assertThat(builder.length() < 40_000_000).isEqualTo(needed == null);
    }
}
