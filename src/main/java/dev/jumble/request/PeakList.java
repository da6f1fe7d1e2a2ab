package dev.jumble.request;

import dev.jumble.api.Attachment;
import dev.jumble.api.Fields;
import dev.jumble.api.Note;
import dev.jumble.api.PeakMessages.Peak;
import dev.jumble.api.PeakMessages.PeakRequest;
import dev.jumble.api.SearchRequest.MassRequest;
import dev.jumble.ingest.PeakFile;
import dev.jumble.ingest.SideFile;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.query.Mass;
import dev.jumble.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The peaks of a request or its file, each at every charge that is to be tried. */
public final class PeakList {
    private static final int BYTES_PER_ION = 320;
    private static final int MOST_CHARGES = 200;

    /** A peak at one charge, which is 0 for a neutral mass. */
    public record Ion(int peak, int charge, Mass mass) {}

    private final List<Ion> ions = new ArrayList<>();
    private final List<@Nullable String> names = new ArrayList<>();
    private final MassRequest settings;
    private final MassReader.Rules rules;
    private final IntList usualCharges;
    private final boolean hasFile;
    private final Text text;
    private final Meter meter;
    private final Allowance memory;

    /** For a request that has passed its own check. */
    public PeakList(PeakRequest asked, @Nullable Attachment file, Text text, Meter meter, Allowance memory) {
        this.text = text;
        this.meter = meter;
        this.memory = memory;
        hasFile = file != null;
        settings = Objects.requireNonNull(asked.mass());
        rules = new MassReader(text, memory).rules(settings, false, new Letters(text), memory);
        usualCharges = usualCharges(asked.charges(), MassReader.charge(settings.charge(), "mass.charge"));

        if (file != null) {
            SideFile.read(file.open(), "peaks", memory, new PeakFile(meter, memory, this::add)::read);
        }
        for (Peak given : Objects.<List<@Nullable Peak>>requireNonNullElse(asked.peaks(), List.of())) {
            String field = "peaks[" + names.size() + "]";
            Peak peak = Fields.required(given, field);
            int charge = MassReader.charge(peak.charge(), field + ".charge");
            add(
                    peak.name(),
                    MassReader.decimal(peak.mz(), field + ".mz"),
                    charge == 0 ? IntList.of() : IntList.of(charge));
        }
    }

    private static IntList usualCharges(@Nullable List<@Nullable Integer> listed, int otherwise) {
        if (listed == null || listed.isEmpty()) {
            return IntList.of(otherwise);
        }
        if (listed.size() > MOST_CHARGES) {
            throw Refusal.invalid(
                    "charges", "charges may have " + MOST_CHARGES + " numbers, not " + listed.size() + ".");
        }
        return IntArrayList.toList(listed.stream()
                .mapToInt(charge -> MassReader.charge(Fields.required(charge, "charges[]"), "charges[]"))
                .distinct());
    }

    private void add(@Nullable String name, BigDecimal mz, IntList own) {
        IntList charges = own.isEmpty() ? usualCharges : own;
        PeakFile.requireAtMost(names.size() + 1);
        memory.charge((long) BYTES_PER_ION * charges.size() + (name == null ? 0 : 2L * name.length()));
        meter.spend(512L * charges.size());
        for (int i = 0; i < charges.size(); i++) {
            ions.add(new Ion(names.size(), charges.getInt(i), rules.at(mz, charges.getInt(i))));
        }
        names.add(name);
    }

    /** In the order of the peaks. */
    public List<Ion> ions() {
        return ions;
    }

    public int size() {
        return names.size();
    }

    public String name(int peak) {
        return Objects.requireNonNullElseGet(names.get(peak), () -> Integer.toString(peak + 1));
    }

    public List<Note> notes() {
        return ions.isEmpty() ? List.of() : Notes.onPeaks(settings, ions, hasFile, text);
    }
}
