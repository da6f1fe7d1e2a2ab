package dev.jumble.text.build;

import dev.jumble.limits.Allowance;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.SegmentRecords;
import dev.jumble.text.StringPool;
import dev.jumble.text.Symbols;
import dev.jumble.text.Text;
import dev.jumble.text.Vocabulary;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Makes a text again from its stored form. All sizes are known beforehand, so it allocates just the text's own arrays,
 * and whatever once fitted an allowance fits it again.
 */
public final class TextLoader {
    private final Provenance provenance;
    private final Allowance memory;
    private final StringPool tokens;
    private final int[] letters;
    private final StringPool names;
    private final StringPool descriptions;
    private final long[] offsets;
    private int symbols;

    /** How many distinct symbols and records there are, and how many bytes of UTF-8 their strings have. */
    public record Sizes(int symbols, long spellingBytes, int records, long nameBytes, long descriptionBytes) {}

    /** Writes a segment's codes. It is called for several segments at once. */
    public interface Source {
        void fill(SegmentRecords records, Symbols codes);
    }

    public TextLoader(Provenance provenance, Sizes sizes, Allowance memory) {
        this.provenance = provenance;
        this.memory = memory;
        boolean ofTokens = provenance.alphabet() == Alphabet.TOKENS;
        tokens = ofTokens ? new StringPool(sizes.symbols, sizes.spellingBytes, true, memory) : new StringPool();
        letters = memory.ints(ofTokens ? 0 : sizes.symbols);
        names = new StringPool(sizes.records, sizes.nameBytes, true, memory);
        descriptions = new StringPool(sizes.records, sizes.descriptionBytes, false, memory);
        offsets = memory.longs(sizes.records + 1);
    }

    /** Takes the distinct symbols in the order of their codes. */
    public void addSymbol(String spelling) {
        if (provenance.alphabet() == Alphabet.TOKENS) {
            tokens.intern(spelling, memory);
        } else {
            letters[symbols] = spelling.codePointAt(0);
        }
        symbols++;
    }

    public void addRecord(String name, String description, int length) {
        int record = names.intern(name, memory);
        descriptions.add(description, memory);
        offsets[record + 1] = offsets[record] + length;
    }

    /** Reads the codes from a source, which is made for the segments that it will be asked for. */
    public Text build(Function<List<SegmentRecords>, Source> sources, int segmentLength) {
        Vocabulary vocabulary = provenance.alphabet() == Alphabet.TOKENS
                ? new Vocabulary.Tokens(tokens, memory)
                : new Vocabulary.CodePoints(letters);
        Records records = new Records(names, descriptions, offsets);
        long[] counts = memory.longs(symbols);
        memory.require(TextAssembly.segmentBytes(records.offset(records.count()), symbols, provenance.alphabet()));
        List<SegmentRecords> parts = SegmentRecords.divide(records, segmentLength);
        Source source = sources.apply(parts);
        Symbols[] codes = new Symbols[parts.size()];
        Cores.run(codes.length, i -> {
            SegmentRecords part = parts.get(i);
            codes[i] = new Symbols(part.start(part.count()), symbols, memory);
            source.fill(part, codes[i]);
            tally(codes[i], counts);
        });
        TextAssembly assembly = new TextAssembly(provenance, vocabulary, records, counts);
        return assembly.assemble(
                parts,
                IntStream.range(0, codes.length)
                        .mapToObj(i -> assembly.copy(parts.get(i), codes[i], memory))
                        .toList());
    }

    private static void tally(Symbols codes, long[] counts) {
        synchronized (counts) {
            for (int i = 0; i < codes.length(); i++) {
                counts[codes.get(i)]++;
            }
        }
    }
}
