package dev.jumble.ingest;

import dev.jumble.ingest.charset.Lines;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Meter;
import dev.jumble.limits.Refusal;
import dev.jumble.limits.Scratch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads peaks from MGF, or has them read as a {@link PeakTable} if no spectrum begins. */
public final class PeakFile {
    public static final int MOST_PEAKS = 1_000_000;

    /** Beside the peaks, a table may have so many lines of titles, comments and empty cells. */
    private static final int SPARE_LINES = 100_000;

    private static final int LONGEST_LINE = 1 << 16;
    private static final int BYTES_PER_LINE = 128;
    private static final Pattern PARAMETER = Pattern.compile("([\\w\\[\\]]++) *+=(.*)", Pattern.DOTALL);
    private static final Pattern BETWEEN_CHARGES = Pattern.compile("(?i)(?:[\\s,]|and)++");
    private static final Pattern SPACES = Pattern.compile("\\s++");

    public interface Sink {
        /** The charges are those to try, with 0 for a neutral mass, or none if the file does not say. */
        void accept(@Nullable String name, BigDecimal mz, IntList charges);
    }

    /** A line that is not blank. */
    record Line(long number, String text) {
        Refusal fault(String what) {
            return Unreadable.line(number, what);
        }
    }

    private final Meter meter;
    private final Allowance memory;
    private final Sink sink;
    private IntList usualCharges = IntList.of();

    public PeakFile(Meter meter, Allowance memory, Sink sink) {
        this.meter = meter;
        this.memory = memory;
        this.sink = sink;
    }

    public void read(Lines lines) throws IOException {
        try (Scratch held = new Scratch(memory)) {
            List<Line> before = new ArrayList<>();
            Line line = next(lines);
            for (; line != null && !begins(line); line = next(lines)) {
                held.charge(BYTES_PER_LINE + 2L * line.text.length());
                before.add(line);
                requireAtMost(before.size() - SPARE_LINES);
            }
            // An MGF file with no spectra may still have its parameters.
            if (line == null
                    && !before.stream()
                            .allMatch(one -> one.text.isBlank()
                                    || PARAMETER.matcher(one.text.strip()).matches())) {
                new PeakTable(before, meter).read(sink);
                return;
            }

            before.forEach(this::readOutside);
            for (; line != null; line = next(lines)) {
                if (begins(line)) {
                    readSpectrum(line, lines);
                } else {
                    readOutside(line);
                }
            }
        }
    }

    public static void requireAtMost(int peaks) {
        if (peaks > MOST_PEAKS) {
            throw new Refusal(
                    Refusal.Code.TOO_LARGE,
                    "peaks",
                    "One request may have " + MOST_PEAKS + " peaks, and this one has more. Split the list.");
        }
    }

    private @Nullable Line next(Lines lines) throws IOException {
        meter.spend(1024);
        while (lines.peek() == Lines.END_OF_LINE) {
            lines.skip();
            meter.spend(Long.SIZE);
        }
        return lines.peek() == Lines.END_OF_FILE
                ? null
                : new Line(lines.number(), lines.readSpaced(LONGEST_LINE).replace("\uFEFF", ""));
    }

    private static boolean begins(Line line) {
        return line.text.strip().equalsIgnoreCase("BEGIN IONS");
    }

    /** Null for a comment. */
    private static @Nullable Matcher parameter(Line line, String place) {
        String text = line.text.strip();
        if (text.isEmpty() || "#;!/".indexOf(text.charAt(0)) >= 0) {
            return null;
        }
        Matcher parameter = PARAMETER.matcher(text);
        if (!parameter.matches()) {
            throw line.fault(Refusal.quote(text) + " stands " + place + " of an MGF file, and is not like KEY=value.");
        }
        return parameter;
    }

    private void readOutside(Line line) {
        Matcher parameter = parameter(line, "outside the spectra");
        if (parameter != null && parameter.group(1).equalsIgnoreCase("CHARGE")) {
            usualCharges = charges(parameter.group(2), line);
        }
    }

    private void readSpectrum(Line first, Lines lines) throws IOException {
        String title = null;
        BigDecimal mz = null;
        IntList beside = IntList.of();
        IntList charges = IntList.of();
        for (Line line = nextOfSpectrum(first, lines);
                !line.text.strip().equalsIgnoreCase("END IONS");
                line = nextOfSpectrum(first, lines)) {
            Matcher parameter = parameter(line, "in a spectrum");
            String value = parameter == null ? "" : parameter.group(2).strip();
            switch (parameter == null ? "" : parameter.group(1).toUpperCase(Locale.ROOT)) {
                case "TITLE" -> title = value.isEmpty() ? null : value;
                case "CHARGE" -> charges = charges(value, line);
                case "PEPMASS" -> {
                    if (mz != null) {
                        throw line.fault(
                                "this spectrum has a second PEPMASS. Give each precursor a spectrum of its own.");
                    }
                    // An intensity and a charge may follow.
                    String[] cells = SPACES.split(value, -1);
                    mz = PeakCells.mz(cells[0], cells[0].contains(".") ? '.' : ',', line);
                    beside = cells.length > 2 ? charges(cells[2], line) : beside;
                }
                default -> {}
            }
        }
        if (mz == null) {
            throw first.fault("the spectrum that begins here has no PEPMASS.");
        }
        sink.accept(title, mz, !beside.isEmpty() ? beside : charges.isEmpty() ? usualCharges : charges);
    }

    /** It passes over the fragments. */
    private Line nextOfSpectrum(Line first, Lines lines) throws IOException {
        for (int next; (next = lines.peekPastBlankLines()) >= '0' && next <= '9'; lines.skip()) {
            meter.spend(Long.SIZE);
        }
        Line line = next(lines);
        if (line == null || begins(line)) {
            throw first.fault("the spectrum that begins here has no END IONS. The file may have been cut short.");
        }
        return line;
    }

    /** Converters write 0 for a charge that they do not know, and Mascot Mr for a neutral mass. */
    private static IntList charges(String listed, Line line) {
        IntList charges = new IntArrayList();
        for (String one : BETWEEN_CHARGES.splitAsStream(listed).toList()) {
            boolean neutral = one.equalsIgnoreCase("Mr");
            int charge = neutral ? 0 : PeakCells.charge(one, line);
            if ((neutral || charge != 0) && !charges.contains(charge)) {
                charges.add(charge);
            }
        }
        return charges;
    }
}
