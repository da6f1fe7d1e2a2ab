package dev.jumble;

import dev.jumble.index.IndexCodec;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.TextIndex;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Progress;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Chain;
import dev.jumble.query.mass.DecimalTable;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import dev.jumble.text.build.TextBuilder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Words and texts for tests. */
public final class Samples {
    private static final int[] LETTERS =
            "abcdefghijklmnopqrstuvwxyz0123456789éж漢😀".codePoints().toArray();

    private Samples() {}

    /** A random, skewed, periodic or one-letter word over 1 to 40 letters. */
    public static String word(Random random, int length) {
        int size = new int[] {1, 2, 2, 3, 4, 5, 12, 40}[random.nextInt(8)];
        return word(random, length, new String(LETTERS, 0, size));
    }

    /** The same over the letters given; repeat a letter to make it commoner. */
    public static String word(Random random, int length, String alphabet) {
        int[] letters = alphabet.codePoints().toArray();
        double skew = random.nextBoolean() ? 1 : 3;
        int period = random.nextBoolean() ? length : 1 + random.nextInt(9);
        int[] word = new int[length];
        for (int i = 0; i < length; i++) {
            boolean repeats = i >= period && random.nextInt(50) > 0;
            word[i] =
                    repeats ? word[i - period] : letters[(int) (Math.pow(random.nextDouble(), skew) * letters.length)];
        }
        return new String(word, 0, length);
    }

    /** Random letters, with a few runs of N, of one letter and of short repeats, and a few copies of earlier stretches. */
    public static String genome(Random random, int length, String letters) {
        char[] bases = new char[length];
        for (int i = 0; i < length; i++) {
            bases[i] = letters.charAt(random.nextInt(letters.length()));
        }
        for (int stretch = random.nextInt(12); stretch > 0; stretch--) {
            int from = 1 + random.nextInt(length - 1);
            int back = 1 + random.nextInt(random.nextBoolean() ? Math.min(from, 6) : from);
            String unit = List.of("", "", "", "N", "AC").get(random.nextInt(5));
            for (int i = from, to = Math.min(length, from + 1 + random.nextInt(random.nextBoolean() ? 12 : 400));
                    i < to;
                    i++) {
                bases[i] = unit.isEmpty() ? bases[i - back] : unit.charAt(i % unit.length());
            }
        }
        return new String(bases);
    }

    /** A text whose records are named r0, r1 and so on. */
    public static Text text(Alphabet alphabet, String... records) {
        return text(new TextBuilder(Allowance.UNLIMITED), alphabet, records);
    }

    public static Text text(TextBuilder builder, Alphabet alphabet, String... records) {
        if (alphabet.isSequence()) {
            builder.expectSequences();
        }
        for (String record : records) {
            builder.startRecord("r" + builder.records(), "");
            if (alphabet == Alphabet.TOKENS) {
                Alphabet.tokens(record).forEach(builder::appendToken);
            } else {
                record.codePoints().forEach(builder::append);
            }
        }
        return builder.build(new Provenance(Format.FASTA, alphabet, false, List.of()));
    }

    /** Each record as {@code name=symbols}. */
    public static List<String> contents(Text text) {
        Records records = text.records();
        return IntStream.range(0, records.count())
                .mapToObj(record -> records.name(record) + "="
                        + text.spell(new Region(records.offset(record), records.offset(record + 1)), Integer.MAX_VALUE))
                .toList();
    }

    public static Meter meter() {
        return Deadline.never().meter();
    }

    public static TextIndex index(Text text, IndexDefinition definition) {
        return definition.plan(text, Long.MAX_VALUE).builder().build(Allowance.UNLIMITED, new Progress());
    }

    /** An index after its way through a cache. */
    public static TextIndex reread(Text text, TextIndex index, Allowance memory) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            IndexCodec.write(index, new DataOutputStream(bytes));
            return IndexCodec.read(text, new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), memory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static DecimalTable table(Map<Integer, BigDecimal> weights, boolean circular) {
        return new DecimalTable(weights, List.of(), 0, new Chain(false, false, circular));
    }

    public static Mass mass(double value, double tolerance, double offset, Map<Integer, Double> weights) {
        Map<Integer, BigDecimal> decimals = new HashMap<>();
        weights.forEach((letter, weight) -> decimals.put(letter, BigDecimal.valueOf(weight)));
        return Mass.of(
                BigDecimal.valueOf(value),
                BigDecimal.valueOf(tolerance),
                BigDecimal.valueOf(offset),
                table(decimals, false),
                null);
    }

    /** At least 600 bases, in stretches of common, rare, repeated and soft-masked letters. */
    public static String patchyBases(Random random) {
        StringBuilder bases = new StringBuilder();
        while (bases.length() < 600) {
            String letters = List.of("ACGT", "ACGT", "ACGT", "acgt", "AC", "A", "N", "NY")
                    .get(random.nextInt(8));
            bases.append(word(random, 1 + random.nextInt(letters.equals("NY") ? 5 : 150), letters));
        }
        return bases.toString();
    }
}
