package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Heap;
import dev.jumble.limits.Refusal;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Segment;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.StringPool;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Collects records as a parser meets them, charging memory as it grows.
 *
 * <p>Symbols come either as code points or as tokens. Prose and tokens must be {@link Alphabet#normalize normalized}
 * already. Sequence letters may be in either case and mix T with U: {@link #build} folds them, so the alphabet can be
 * chosen last, from {@link #count}.
 */
public final class TextBuilder {
    private final Allowance memory;
    private final int segmentLength;
    private final SymbolQueue pages;
    private final StringPool names = new StringPool();
    private final StringPool descriptions = new StringPool();
    private final StringPool tokens = new StringPool();
    private long[] offsets = {};

    /** For each record, how many numbered names have been derived from its own. */
    private int[] repeats = {};

    private long length;

    public TextBuilder(Allowance memory) {
        this(memory, Segment.MAX_LENGTH);
    }

    /** @param segmentLength the most symbols in one array, and so in one record */
    public TextBuilder(Allowance memory, int segmentLength) {
        this.memory = memory;
        this.segmentLength = segmentLength;
        this.pages = new SymbolQueue(memory);
    }

    /** Says that all symbols will be a sequence's letters. It then packs bases as they come, and keeps the soft mask. */
    public void expectSequences() {
        pages.expectSequences();
    }

    /** Starts a record and returns its name, which is {@code name#2} and so on if the name is taken. */
    public String startRecord(String name, String description) {
        int record = names.size();
        if (record == offsets.length) {
            int capacity = record + record / 2 + 4;
            offsets = memory.resized(offsets, capacity);
            repeats = memory.resized(repeats, capacity);
        }
        offsets[record] = length;
        descriptions.add(description, memory);
        String unique = name;
        int namesake = names.intern(name, memory);
        while (names.size() == record) {
            unique = name + "#" + (++repeats[namesake] + 1);
            names.intern(unique, memory);
        }
        return unique;
    }

    public void append(int codePoint) {
        pages.add(codePoint);
        length++;
    }

    /** Appends a run of code points below 256. */
    public void append(byte[] codePoints, int from, int to) {
        pages.add(codePoints, from, to);
        length += to - from;
    }

    public void appendToken(String token) {
        append(valueOf(token));
    }

    /** The number that stands for a token in {@link #append(int)}. They count up from 0 as new tokens are met. */
    public int valueOf(String token) {
        return tokens.intern(token, memory);
    }

    public long length() {
        return length;
    }

    public int records() {
        return names.size();
    }

    /** How often a code point was appended. A sequence's lower-case letters may count as their capitals. */
    public long count(int codePoint) {
        return codePoint < pages.counts().length ? pages.counts()[codePoint] : 0;
    }

    /** Makes the text, which needs at least one symbol. The builder is spent, and only the text stays charged. */
    public Text build(Provenance provenance) {
        if (length == 0 || names.size() == 0) {
            throw new IllegalStateException("A text needs a record and a symbol");
        }
        Alphabet alphabet = provenance.alphabet();
        pages.turnPage();
        long[] valueCounts = pages.counts();
        Vocabulary vocabulary;
        int[] codeOfValue;
        if (alphabet == Alphabet.TOKENS) {
            Vocabulary.Tokens sorted = new Vocabulary.Tokens(tokens, memory);
            vocabulary = sorted;
            codeOfValue = sorted.codesByNumber();
        } else {
            IntUnaryOperator letter = alphabet.isSequence() ? alphabet::fold : point -> point;
            int[] letters = IntStream.range(0, valueCounts.length)
                    .filter(point -> valueCounts[point] > 0)
                    .map(letter)
                    .sorted()
                    .distinct()
                    .toArray();
            if (letters[0] < 0) {
                throw new IllegalStateException("A symbol is not in the alphabet " + alphabet);
            }
            memory.charge(Heap.footprint(4L * letters.length));
            vocabulary = new Vocabulary.CodePoints(letters);
            codeOfValue = new int[valueCounts.length];
            Arrays.setAll(codeOfValue, point -> Arrays.binarySearch(letters, letter.applyAsInt(point)));
        }
        long[] counts = memory.longs(vocabulary.size());
        for (int value = 0; value < valueCounts.length; value++) {
            if (valueCounts[value] > 0) {
                counts[codeOfValue[value]] += valueCounts[value];
            }
        }
        Records records = finishRecords();
        memory.require(Math.max(0, TextAssembly.segmentBytes(length, vocabulary.size(), alphabet) - pages.heldBytes()));
        pages.requireWhole();
        List<SegmentRecords> parts = SegmentRecords.divide(records, Math.min(segmentLength, Segment.USUAL_LENGTH));
        TextAssembly assembly = new TextAssembly(provenance, vocabulary, records, counts);
        List<SegmentBuilder> segments = new ArrayList<>();
        for (SegmentRecords part : parts) {
            SegmentBuilder segment = assembly.newSegment(part, memory);
            pages.drain(part.start(part.count()), segment, codeOfValue);
            segments.add(segment);
        }
        pages.close();
        return assembly.assemble(parts, segments);
    }

    private Records finishRecords() {
        memory.free(repeats);
        repeats = new int[0];
        offsets = memory.resized(offsets, names.size() + 1);
        offsets[names.size()] = length;
        for (int record = 0; record < names.size(); record++) {
            if (offsets[record + 1] - offsets[record] > segmentLength) {
                throw Refusal.tooLarge("The record " + Refusal.quote(names.get(record))
                        + " is longer than the limit of " + segmentLength + " symbols. Split it into several records.");
            }
        }
        names.trim(memory);
        descriptions.trim(memory);
        return new Records(names, descriptions, offsets);
    }
}
