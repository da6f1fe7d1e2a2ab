package dev.jumble.text;

import dev.jumble.limits.Accountable;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.text.build.TextBuilder;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** A list of named records, ready to be searched. {@link TextBuilder} makes one. What its digest covers never changes. */
public final class Text implements Accountable {
    /** The objects around the arrays, roughly. */
    private static final int OVERHEAD_BYTES = 1024;

    private volatile Provenance provenance;
    private final Vocabulary vocabulary;
    private final Records records;
    private final List<Segment> segments;
    private final long[] counts;
    private final CompletableFuture<String> digest;

    public Text(
            Provenance provenance,
            Vocabulary vocabulary,
            Records records,
            List<Segment> segments,
            long[] counts,
            String digest) {
        this(provenance, vocabulary, records, segments, counts, CompletableFuture.completedFuture(digest));
    }

    /** With a digest that another thread may still be working out. */
    public Text(
            Provenance provenance,
            Vocabulary vocabulary,
            Records records,
            List<Segment> segments,
            long[] counts,
            CompletableFuture<String> digest) {
        this.provenance = provenance;
        this.vocabulary = vocabulary;
        this.records = records;
        this.segments = List.copyOf(segments);
        this.counts = counts;
        this.digest = digest;
    }

    public Provenance provenance() {
        return provenance;
    }

    public Alphabet alphabet() {
        return provenance.alphabet();
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public Records records() {
        return records;
    }

    public List<Segment> segments() {
        return segments;
    }

    public long length() {
        return records.offset(records.count());
    }

    /** How often a code occurs in the whole text. */
    public long count(int code) {
        return counts[code];
    }

    /** Equal for two texts just when they hold the same content. For a long text that was just built, it may have to wait. */
    public String digest() {
        return digest.join();
    }

    /** Saves the rest of the work on it, for a text that is neither stored nor paged through. */
    public void forgoDigest() {
        digest.complete("");
    }

    /** Whether {@link #digest} would wait. */
    public boolean isDigestPending() {
        return !digest.isDone();
    }

    /** Whether a text of the same digest also agrees in what that leaves out: the format, the warnings, the titles and the lower case. */
    public boolean hasLabelsOf(Text other) {
        return provenance.equals(other.provenance)
                && IntStream.range(0, segments.size())
                        .allMatch(i -> segments.get(i)
                                .lowerCase()
                                .coversTheSameAs(other.segments.get(i).lowerCase()))
                && IntStream.range(0, records.count())
                        .allMatch(record -> records.name(record).equals(other.records.name(record))
                                && records.description(record).equals(other.records.description(record)));
    }

    /** The memory that those take. */
    public long labelsFootprint() {
        return records.footprint()
                + segments.stream()
                        .mapToLong(segment -> segment.lowerCase().footprint())
                        .sum();
    }

    /** Takes those from a text of the same digest. Whatever was built on this text stays valid. */
    public void takeLabelsOf(Text other) {
        records.takeTitlesOf(other.records);
        for (int i = 0; i < segments.size(); i++) {
            segments.get(i).takeLowerCase(other.segments.get(i).lowerCase());
        }
        provenance = other.provenance;
    }

    /** The segment that holds a position; for the text's length, the last. */
    public Segment segmentAt(long position) {
        int index = segments.size() - 1;
        while (segments.get(index).offset() > position) {
            index--;
        }
        return segments.get(index);
    }

    /** The codes of a region of one record. */
    public int[] codes(Region region) {
        Segment segment = segmentAt(region.from());
        return segment.symbols()
                .toArray((int) (region.from() - segment.offset()), (int) (region.to() - segment.offset()));
    }

    /** Each code's count in a region of one record, in time independent of its length. */
    public int[] parikhVector(Region region, Allowance memory) {
        Segment segment = segmentAt(region.from());
        int[] tally = memory.ints(vocabulary.size());
        segment.addCounts((int) (region.from() - segment.offset()), (int) (region.to() - segment.offset()), tally);
        return tally;
    }

    /**
     * A region of one record as users read it, with a space between tokens.
     *
     * @throws Refusal if it is longer than {@code maxChars}
     */
    public String spell(Region region, int maxChars) {
        StringBuilder spelled = new StringBuilder();
        for (Iterator<String> pieces = new Spelled(this, region, false); pieces.hasNext(); ) {
            spelled.append(pieces.next());
            if (spelled.length() > maxChars) {
                throw Refusal.tooLarge("The text of these " + region.length() + " symbols is longer than the limit of "
                        + maxChars + " characters. Ask for a shorter stretch, or set includeText to false.");
            }
        }
        return spelled.toString();
    }

    @Override
    public long bytes(LongUnaryOperator array) {
        return OVERHEAD_BYTES
                + vocabulary.bytes(array)
                + records.bytes(array)
                + array.applyAsLong(8L * counts.length)
                + segments.stream().mapToLong(segment -> segment.bytes(array)).sum();
    }
}
