package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest.CleavageRequest;
import dev.jumble.api.SearchRequest.MassRequest;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Cleavage;
import dev.jumble.query.mass.DecimalTable;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.Enzyme;
import dev.jumble.query.mass.Monomers;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Text;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the masses of one request in the terms of one text. Those with the same weights and changes share one table. Threads may share it. */
public final class MassReader {
    private static final int DEFAULT_MAX_VARIABLE = 3;
    private static final int DEFAULT_MISSED_CLEAVAGES = 2;
    private static final int MOST_TABLES = 64;
    private static final int BYTES_PER_ENTRY = 512;

    private final Text text;
    private final Alphabet alphabet;
    private final Allowance shared;
    private final Map<WeightsReader.Asked, DecimalTable> tables = new HashMap<>();

    /** All that a request says of a mass but its value and charge. */
    record Rules(
            BigDecimal daltons,
            BigDecimal ppm,
            BigDecimal offset,
            DecimalTable table,
            @Nullable Digestion digestion) {
        /** A charge of 0 stands for a neutral mass. */
        Mass at(BigDecimal value, int charge) {
            BigDecimal neutral = charge == 0
                    ? value
                    : value.multiply(BigDecimal.valueOf(charge).abs())
                            .subtract(Monomers.PROTON.multiply(BigDecimal.valueOf(charge)));
            BigDecimal tolerance =
                    ppm.signum() == 0 ? daltons : neutral.abs().multiply(ppm).movePointLeft(6);
            return Mass.of(neutral, tolerance, offset, table, digestion);
        }
    }

    /** The allowance is charged for the shared tables. */
    public MassReader(Text text, Allowance shared) {
        this.text = text;
        alphabet = text.alphabet();
        this.shared = shared;
    }

    Mass read(MassRequest request, boolean circular, Letters letters, Allowance memory) {
        BigDecimal value = decimal(request.value(), "mass.value");
        int charge = charge(request.charge(), "mass.charge");
        return rules(request, circular, letters, memory).at(value, charge);
    }

    Rules rules(MassRequest request, boolean circular, Letters letters, Allowance memory) {
        boolean average = Fields.isSet(request.average());
        if (average && request.weights() != null) {
            throw invalid("mass.average chooses a table, and mass.weights replaces it. Leave one out.");
        }
        BigDecimal offset = request.offset() != null
                ? decimal(request.offset(), "mass.offset")
                : request.weights() != null ? BigDecimal.ZERO : Monomers.water(average);

        BigDecimal daltons =
                decimal(Objects.requireNonNullElse(request.tolerance(), BigDecimal.ZERO), "mass.tolerance");
        BigDecimal ppm = decimal(Objects.requireNonNullElse(request.ppm(), BigDecimal.ZERO), "mass.ppm");
        if (daltons.signum() < 0 || ppm.signum() < 0) {
            throw invalid("mass.tolerance and mass.ppm must be 0 or more.");
        }
        if (request.tolerance() != null && request.ppm() != null) {
            throw invalid("mass.ppm stands in place of mass.tolerance. Leave one out.");
        }

        WeightsReader.Asked asked = new WeightsReader.Asked(
                request.weights(),
                average,
                request.fixed(),
                request.variable(),
                request.modifications(),
                count(request.maxVariable(), "maxVariable", DEFAULT_MAX_VARIABLE),
                request.enzyme() == null
                        ? request.cleavage() != null && alphabet == Alphabet.RNA
                        : request.enzyme().cutsNucleotides() && alphabet.isNucleotide(),
                Fields.isSet(request.clipMethionine()),
                circular);
        return new Rules(daltons, ppm, offset, table(asked, letters, memory), digestion(request, letters));
    }

    private synchronized DecimalTable table(WeightsReader.Asked asked, Letters letters, Allowance memory) {
        DecimalTable table = tables.get(asked);
        if (table == null) {
            table = new WeightsReader(text, letters).read(asked);
            boolean kept = tables.size() < MOST_TABLES;
            (kept ? shared : memory).charge((long) BYTES_PER_ENTRY * table.entries());
            if (kept) {
                tables.put(asked, table);
            }
        }
        return table;
    }

    private @Nullable Digestion digestion(MassRequest request, Letters letters) {
        if (request.cleavage() != null && request.enzyme() != null) {
            throw invalid("mass.cleavage stands in place of mass.enzyme. Leave one out.");
        }
        Cleavage cleavage = request.cleavage() == null ? named(request.enzyme()) : own(request.cleavage(), letters);
        if (cleavage == null && (request.missedCleavages() != null || Fields.isSet(request.semi()))) {
            throw invalid(
                    "mass.missedCleavages and mass.semi need mass.enzyme. Name one, such as trypsin, or leave them out.");
        }
        return cleavage == null
                ? null
                : new Digestion(
                        cleavage,
                        count(request.missedCleavages(), "missedCleavages", DEFAULT_MISSED_CLEAVAGES),
                        Fields.isSet(request.semi()),
                        null);
    }

    private @Nullable Cleavage named(@Nullable Enzyme enzyme) {
        if (enzyme != null && (enzyme.cutsNucleotides() ? !alphabet.isNucleotide() : alphabet != Alphabet.PROTEIN)) {
            throw invalid("The enzyme " + Json.label(enzyme) + " cuts " + (enzyme.cutsNucleotides() ? "rna" : "protein")
                    + ", and this text's alphabet is " + alphabet.label()
                    + ". Choose another, or upload the text with the right alphabet.");
        }
        return enzyme == null ? null : enzyme.cleavage;
    }

    private Cleavage own(CleavageRequest rule, Letters letters) {
        if (!alphabet.isSequence()) {
            throw invalid(
                    "mass.cleavage cuts protein, dna and rna, and this text's alphabet is " + alphabet.label() + ".");
        }
        Cleavage cleavage = new Cleavage(
                spelled(rule.after(), "after", letters),
                spelled(rule.notBefore(), "notBefore", letters),
                spelled(rule.before(), "before", letters));
        if (cleavage.after().isEmpty()
                && (cleavage.before().isEmpty() || !cleavage.notBefore().isEmpty())) {
            throw invalid("mass.cleavage needs letters in after or before, and notBefore limits only after.");
        }
        return cleavage;
    }

    private static String spelled(@Nullable String typed, String field, Letters letters) {
        int[] some =
                WeightsReader.letters(typed, "mass.cleavage." + field, letters).toIntArray();
        return new String(some, 0, some.length);
    }

    /** 0 if it was left out. */
    static int charge(@Nullable Integer given, String field) {
        if (given != null && given == 0) {
            throw refusal(field, field + " must not be 0. Leave it out to give a neutral mass.");
        }
        return Objects.requireNonNullElse(given, 0);
    }

    private static int count(@Nullable Integer given, String field, int otherwise) {
        if (given != null && given < 0) {
            throw invalid("mass." + field + " must be 0 or more, not " + given + ".");
        }
        return Objects.requireNonNullElse(given, otherwise);
    }

    /** With all its digits, but within the range of doubles, so that no exponent makes a sum of a billion digits. */
    static BigDecimal decimal(@Nullable BigDecimal given, String field) {
        BigDecimal number = Fields.required(given, field);
        double rounded = number.doubleValue();
        if (!Double.isFinite(rounded)) {
            throw refusal(field, field + " must be finite.");
        }
        return rounded == 0 ? BigDecimal.ZERO : number.stripTrailingZeros();
    }

    /** It blames the request's own field that a path begins with. */
    private static Refusal refusal(String path, String detail) {
        return Refusal.invalid(path.replaceFirst("\\W.*", ""), detail);
    }

    static Refusal invalid(String detail) {
        return Refusal.invalid("mass", detail);
    }
}
