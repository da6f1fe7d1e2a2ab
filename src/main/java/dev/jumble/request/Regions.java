package dev.jumble.request;

import dev.jumble.api.Attachment;
import dev.jumble.api.Fields;
import dev.jumble.api.Note;
import dev.jumble.api.Place;
import dev.jumble.api.Placed;
import dev.jumble.ingest.RegionFile;
import dev.jumble.ingest.SideFile;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.RegionSet;
import dev.jumble.text.Region;
import dev.jumble.text.StringPool;
import dev.jumble.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The regions of one request in one text, in their order. They are held in columns, since a file may have millions. */
public final class Regions {
    private static final int MOST = 10_000_000;
    private static final int LONGEST_NAME = 1024;
    private static final String NONE = ".";
    private static final List<String> STRANDS = List.of(NONE, "+", "-");

    private final Text text;
    private final boolean skipsOutside;
    private final boolean needsStrands;
    private final Allowance memory;
    private final StringPool names = new StringPool();
    private int[] records = {};
    private int[] starts = {};
    private int[] ends = {};
    private byte[] strands = {};
    private int size;
    private boolean labelled;
    private int hash;
    private int skipped;
    private String firstSkipped = "";
    private @Nullable String absentFeature;

    /** Neighbours mostly share their record. */
    private @Nullable String lastName;

    private int lastRecord;

    private Regions(Text text, boolean skipsOutside, boolean needsStrands, Allowance memory) {
        this.text = text;
        this.skipsOutside = skipsOutside;
        this.needsStrands = needsStrands;
        this.memory = memory;
    }

    /**
     * Null if the request has neither a list nor a file.
     *
     * @param needsStrands whether a file's sixth column must be a strand; BED with columns of its own has other things there
     */
    public static @Nullable Regions of(
            Placed asked, @Nullable Attachment file, boolean needsStrands, Text text, Meter meter, Allowance memory) {
        List<@Nullable Place> listed = Fields.unlessEmpty(asked.regions());
        Fields.forbid(listed != null && file != null, "regions", "beside a file of regions");
        Fields.forbid(asked.feature() != null && file == null, "feature", "without a GFF or GTF file of regions");
        if (listed == null && file == null) {
            return null;
        }
        Regions regions = new Regions(text, Fields.isSet(asked.skipOutside()), needsStrands || file == null, memory);
        for (int i = 0; listed != null && i < listed.size(); i++) {
            int place = i;
            regions.add(Fields.required(listed.get(i), "regions[" + i + "]"), () -> "regions[" + place + "]");
        }
        if (file != null) {
            RegionFile reader = new RegionFile(
                    asked.feature(),
                    meter,
                    (line, record, start, end, name, strand) -> regions.add(
                            new Place(record, start, end, name, strand), () -> "line " + line + " of regions"));
            SideFile.read(file.open(), "regions", memory, reader::read);
            regions.absentFeature = reader.hasRows() && regions.size + regions.skipped == 0 ? asked.feature() : null;
        }
        return regions;
    }

    /** The region that a request's record, start and end name. */
    static Regions one(Place place, Text text, Allowance memory) {
        Regions regions = new Regions(text, false, false, memory);
        regions.append(place);
        return regions;
    }

    private void add(Place place, Supplier<String> where) {
        if (skipsOutside && liesOutside(place)) {
            firstSkipped = skipped++ == 0 ? locate(place, where) : firstSkipped;
            return;
        }
        try {
            append(place);
        } catch (Refusal refusal) {
            throw refusal.scope() == Refusal.Scope.REQUEST
                    ? refusal
                    : refusal.after("In " + locate(place, where) + ": ");
        }
    }

    private static String locate(Place place, Supplier<String> where) {
        return where.get() + (place.record() == null ? "" : ", on " + Refusal.quote(place.record()));
    }

    /** One that ends before it starts is faulty wherever it lies. */
    private boolean liesOutside(Place place) {
        long start = Objects.requireNonNullElse(place.start(), 0L);
        long end = Objects.requireNonNullElse(place.end(), start);
        int record = find(place.record());
        return start >= 0 && start <= end && (record < 0 || end > text.records().length(record));
    }

    private int find(@Nullable String name) {
        if (!Objects.equals(name, lastName)) {
            lastName = name;
            lastRecord = name == null ? 0 : text.records().find(name);
        }
        return lastRecord;
    }

    private void append(Place place) {
        int record = find(place.record());
        Region region = record < 0 || place.record() == null
                ? Region.inRecord(text, place.record(), place.start(), place.end())
                : Region.inRecord(text.records(), record, place.start(), place.end());
        int strand = place.strand() == null ? 0 : STRANDS.indexOf(place.strand());
        if (strand < 0 && needsStrands) {
            throw Refusal.invalid(
                    "regions", "A strand is +, - or ., not " + Refusal.quote(String.valueOf(place.strand())) + ".");
        }
        if (place.name() != null && place.name().length() > LONGEST_NAME) {
            throw Refusal.invalid("regions", "A region's name may have " + LONGEST_NAME + " characters.");
        }
        if (size == records.length) {
            grow();
        }
        records[size] = record;
        starts[size] = (int) (region.from() - text.records().offset(record));
        ends[size] = starts[size] + (int) region.length();
        strands[size] = (byte) Math.max(0, strand);
        names.add(place.name() == null || place.name().equals(NONE) ? "" : place.name(), memory);
        labelled |= place.name() != null || (place.strand() != null && strand >= 0);
        hash = 31 * (31 * (31 * hash + Long.hashCode(region.from())) + ends[size]) + strands[size];
        size++;
    }

    private void grow() {
        if (size == MOST) {
            throw Refusal.tooLarge("A request may have " + MOST + " regions. Split the file.");
        }
        int room = Math.min(MOST, 2 * size + 1);
        records = memory.resized(records, room);
        starts = memory.resized(starts, room);
        ends = memory.resized(ends, room);
        strands = memory.resized(strands, room);
    }

    public int size() {
        return size;
    }

    public int record(int number) {
        return records[number];
    }

    public Region region(int number) {
        long offset = text.records().offset(records[number]);
        return new Region(offset + starts[number], offset + ends[number]);
    }

    /** Whether any has a name or a strand. */
    public boolean areLabelled() {
        return labelled;
    }

    /** Its name, or a point for none. */
    public String label(int number) {
        String name = names.get(number);
        return name.isEmpty() ? NONE : name;
    }

    /** Its name, or its place for none. */
    String title(int number) {
        String name = names.get(number);
        return name.isEmpty() ? text.records().name(records[number]) + ":" + starts[number] + "-" + ends[number] : name;
    }

    public String strand(int number) {
        return STRANDS.get(strands[number]);
    }

    public boolean isReversed(int number) {
        return strand(number).equals("-");
    }

    /** As a search reads them. */
    public RegionSet asSet() {
        return new RegionSet(size, this::region, memory);
    }

    /** A hash of their places and strands. */
    int fingerprint() {
        return hash;
    }

    List<Note> notes() {
        if (absentFeature != null) {
            return List.of(new Note(
                    "absent_feature",
                    "No row of the file has the type " + Refusal.quote(absentFeature)
                            + ". Give feature as the third column spells it."));
        }
        return skipped == 0
                ? List.of()
                : List.of(new Note(
                        "skipped_regions",
                        "skipOutside dropped " + skipped + " of " + (skipped + size) + " regions. The first is in "
                                + firstSkipped + "."));
    }
}
