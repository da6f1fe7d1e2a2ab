package dev.jumble.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.CountingAllowance;
import dev.jumble.Samples;
import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Segment;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TextCodecTest {
    private static final int[] EDGES = {0, 1, 15, 16, 17, 31, 32, 33, 511, 512, 513, 1024, 65_536, 300_000};

    private static byte[] version2(Text text) throws IOException {
        Path file = Files.createTempFile("codec", ".text");
        try {
            TextCodec.save(new Disk(), file, 1, text);
            return Files.readAllBytes(file);
        } finally {
            Files.delete(file);
        }
    }

    /** As the manual describes it, bit by bit. */
    private static byte[] version1(Text text) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        CRC32C checksum = new CRC32C();
        DataOutputStream out = new DataOutputStream(new CheckedOutputStream(file, checksum));
        out.writeBytes("JUMBLETX");
        out.writeInt(1);
        out.writeLong(1);
        out.writeInt((int) checksum.getValue());
        Envelope.writeString(out, text.provenance().format().name());
        Envelope.writeString(out, text.alphabet().name());
        out.writeBoolean(false);
        out.writeInt(0);
        int distinct = text.vocabulary().size();
        out.writeInt(distinct);
        for (int code = 0; code < distinct; code++) {
            Envelope.writeString(out, text.vocabulary().spelling(code));
        }
        Records records = text.records();
        out.writeInt(records.count());
        for (int record = 0; record < records.count(); record++) {
            Envelope.writeString(out, records.name(record));
            Envelope.writeString(out, records.description(record));
            out.writeInt(records.length(record));
            out.write(packed(text.codes(new Region(records.offset(record), records.offset(record + 1))), distinct));
        }
        out.writeInt((int) checksum.getValue());
        return file.toByteArray();
    }

    private static byte[] packed(int[] codes, int distinct) {
        if (distinct > 256) {
            ByteBuffer wide = ByteBuffer.allocate(codes.length * (distinct > 65_536 ? 4 : 2));
            Arrays.stream(codes).forEach(distinct > 65_536 ? wide::putInt : code -> wide.putChar((char) code));
            return wide.array();
        }
        int bits = Math.max(1, BigInteger.valueOf(distinct - 1L).bitLength());
        BitSet all = new BitSet();
        for (int bit = 0; bit < codes.length * bits; bit++) {
            all.set(bit, ((codes[bit / bits] >> (bit % bits)) & 1) == 1);
        }
        return Arrays.copyOf(all.toByteArray(), (codes.length * bits + 7) / 8);
    }

    private static Text read(byte[] stored, Allowance memory, int segmentLength) throws Exception {
        Path file = Files.write(Files.createTempFile("jumble-", ".text"), stored);
        try {
            return Envelope.TEXT.read(file, (content, revision) -> TextCodec.read(content, memory, segmentLength));
        } finally {
            Files.delete(file);
        }
    }

    private static String[] symbols(Random random, Alphabet alphabet, int distinct) {
        String[] records = new String[1 + random.nextInt(6)];
        Arrays.setAll(
                records,
                i -> random.ints(i == 0 ? 6 * distinct : random.nextInt(3) * random.nextInt(40_000), 0, distinct)
                        .mapToObj(symbol ->
                                alphabet == Alphabet.TOKENS ? "w" + symbol + " " : Character.toString(0x4E00 + symbol))
                        .collect(Collectors.joining()));
        return records;
    }

    /** Bases with runs of other letters and of lower case, from none to very many. */
    private static String[] bases(Random random) {
        String common = List.of("ACGT", "ACGT", "AT", "G").get(random.nextInt(4));
        int run = new int[] {2, 40, 700}[random.nextInt(3)];
        int rarity = new int[] {2, 10, 1_000_000}[random.nextInt(3)];
        String[] records = new String[1 + random.nextInt(4)];
        Arrays.setAll(records, i -> {
            int length = EDGES[random.nextInt(i == 0 ? 1 : 0, EDGES.length)];
            StringBuilder letters = new StringBuilder();
            while (letters.length() < length) {
                String from =
                        random.nextInt(rarity) == 0 ? List.of("N", "-", "RY").get(random.nextInt(3)) : common;
                String cased = random.nextBoolean() ? from : from.toLowerCase(Locale.ROOT);
                random.ints(1 + random.nextInt(run), 0, cased.length()).forEach(at -> letters.append(cased.charAt(at)));
            }
            return letters.substring(0, length);
        });
        return records;
    }

    private static Text anyText(Random random) {
        int distinct = new int[] {1, 4, 5, 200, 300, 70_000}[random.nextInt(6)];
        Alphabet other = distinct > 300 || random.nextBoolean() ? Alphabet.TOKENS : Alphabet.UNICODE;
        Alphabet alphabet = List.of(Alphabet.DNA, Alphabet.DNA, Alphabet.PROTEIN, other, other)
                .get(random.nextInt(5));
        String[] records = alphabet.isSequence() ? bases(random) : symbols(random, alphabet, distinct);
        int longest = Arrays.stream(records).mapToInt(String::length).max().orElseThrow();
        TextBuilder builder = new TextBuilder(Allowance.UNLIMITED, random.nextBoolean() ? longest : Segment.MAX_LENGTH);

        Text text = Samples.text(builder, alphabet, records);
        assertThat(text.segments().stream()
                        .mapToLong(segment -> segment.lowerCase().before(segment.length()))
                        .sum())
                .isEqualTo(String.join("", records)
                        .chars()
                        .filter(letter -> alphabet.isSequence() && letter >= 'a')
                        .count());
        return text;
    }

    private static void assertSameContent(Text back, Text text) {
        assertThat(Samples.contents(back)).isEqualTo(Samples.contents(text));
        assertThat(back.digest()).isEqualTo(text.digest());
        for (int code = 0; code < text.vocabulary().size(); code += 1 + code / 10) {
            assertThat(back.count(code)).isEqualTo(text.count(code));
        }
        for (int record = 0; record < text.records().count(); record++) {
            assertThat(back.records().find("r" + record)).isEqualTo(record);
        }
    }

    @Property(tries = 60)
    void aTextComesBackAsItWasHeldAndNeverTakesMoreThanItKeeps(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        Text text = anyText(random);
        CountingAllowance memory = new CountingAllowance();

        Text back = read(version2(text), memory, 1);

        assertSameContent(back, text);
        assertThat(back.segments()).hasSameSizeAs(text.segments());
        assertThat(back.hasLabelsOf(text)).isTrue();
        for (int i = 0; i < text.segments().size(); i++) {
            assertSameForm(
                    back.segments().get(i),
                    text.segments().get(i),
                    text.vocabulary().size(),
                    random);
        }
        assertThat(memory.peak()).isLessThanOrEqualTo(back.footprint());
        assertThat(back.footprint()).isLessThanOrEqualTo(text.footprint());
    }

    private static void assertSameForm(Segment back, Segment segment, int letters, Random random) {
        assertThat(back.offset()).isEqualTo(segment.offset());
        assertThat(back.digits())
                .usingRecursiveComparison()
                .ignoringFields("planes.fours")
                .withEqualsForType(Arrays::equals, int[].class)
                .withEqualsForType(Arrays::equals, short[].class)
                .isEqualTo(segment.digits());
        for (int tries = 0; tries < 10; tries++) {
            int to = tries == 0 ? segment.length() : random.nextInt(segment.length() + 1);
            int from = random.nextInt(to + 1);
            int[] counts = new int[letters];
            back.addCounts(from, to, counts);
            IntStream.range(from, to).forEach(at -> counts[segment.symbols().get(at)]--);
            assertThat(counts).isEqualTo(new int[letters]);
            assertThat(back.sum(from, to)).isEqualTo(segment.sum(from, to));
            assertThat(back.lowerCase().before(to))
                    .isEqualTo(segment.lowerCase().before(to));
        }
    }

    @Property(tries = 40)
    void version1ComesBackInAnySegmentsWithNoSoftMask(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        Text text = anyText(random);

        Text back = read(
                version1(text),
                Allowance.UNLIMITED,
                random.nextBoolean() ? Segment.USUAL_LENGTH : 1 + random.nextInt(50_000));

        assertSameContent(back, text);
        assertThat(back.segments()).allMatch(segment -> segment.lowerCase().count() == 0);
    }

    @Example
    void version1IsPackedAsItIsRead() throws Exception {
        Text text = Samples.text(Alphabet.DNA, "GATTACA".repeat(50_000) + "N".repeat(1000), "CAT".repeat(50_000));
        CountingAllowance memory = new CountingAllowance();

        Text back = read(version1(text), memory, Segment.USUAL_LENGTH);

        assertThat(back.footprint()).isEqualTo(text.footprint());
        assertThat(back.segments().get(0).digits()).isNotNull();
        assertThat(memory.peak()).isLessThan(text.length() / 2);
    }
}
