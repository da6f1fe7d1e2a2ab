package dev.jumble.request;

import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest.MassRequest;
import dev.jumble.api.json.Json;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.query.Letters;
import dev.jumble.query.Mass;
import dev.jumble.query.mass.Digestion;
import dev.jumble.query.mass.Enzyme;
import dev.jumble.query.mass.MassTable;
import dev.jumble.query.mass.Monomers;
import dev.jumble.text.Alphabet;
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
    private static final int BYTES_PER_ENTRY = 256;

    private record Key(
            @Nullable Map<String, @Nullable BigDecimal> weights,
            boolean average,
            @Nullable Map<String, @Nullable BigDecimal> fixed,
            @Nullable Map<String, @Nullable BigDecimal> variable,
            int maxVariable,
            boolean rnase,
            boolean circular) {}

    private final Alphabet alphabet;
    private final Allowance shared;
    private final Map<Key, MassTable.Decimal> tables = new HashMap<>();

    /** The allowance is charged for the shared tables. */
    public MassReader(Alphabet alphabet, Allowance shared) {
        this.alphabet = alphabet;
        this.shared = shared;
    }

    Mass read(MassRequest request, boolean circular, Letters letters, Allowance memory) {
        BigDecimal value = decimal(Fields.required(request.value(), "mass.value"), "value");
        Integer charge = request.charge();
        if (charge != null && charge == 0) {
            throw invalid("mass.charge must not be 0. Leave it out to give a neutral mass.");
        }
        BigDecimal neutral = charge == null
                ? value
                : value.multiply(BigDecimal.valueOf(charge).abs())
                        .subtract(Monomers.PROTON.multiply(BigDecimal.valueOf(charge)));
        boolean average = Fields.isSet(request.average());
        if (average && request.weights() != null) {
            throw invalid("mass.average chooses a table, and mass.weights replaces it. Leave one out.");
        }
        BigDecimal offset = request.offset() != null
                ? decimal(request.offset(), "offset")
                : request.weights() != null ? BigDecimal.ZERO : Monomers.water(average);
        Key key = new Key(
                request.weights(),
                average,
                request.fixed(),
                request.variable(),
                count(request.maxVariable(), "maxVariable", DEFAULT_MAX_VARIABLE),
                alphabet.isNucleotide()
                        && request.enzyme() != null
                        && request.enzyme().cutsNucleotides(),
                circular);
        BigDecimal tolerance = tolerance(request, neutral);
        MassTable.Decimal table = table(key, letters, memory);
        return Mass.of(neutral, tolerance, offset, table, digestion(request, table, circular));
    }

    private static BigDecimal tolerance(MassRequest request, BigDecimal neutral) {
        BigDecimal daltons = decimal(Objects.requireNonNullElse(request.tolerance(), BigDecimal.ZERO), "tolerance");
        BigDecimal ppm = decimal(Objects.requireNonNullElse(request.ppm(), BigDecimal.ZERO), "ppm");
        if (daltons.signum() < 0 || ppm.signum() < 0) {
            throw invalid("mass.tolerance and mass.ppm must be 0 or more.");
        }
        if (request.tolerance() != null && request.ppm() != null) {
            throw invalid("mass.ppm stands in place of mass.tolerance. Leave one out.");
        }
        return request.ppm() == null ? daltons : neutral.abs().multiply(ppm).movePointLeft(6);
    }

    private @Nullable Digestion digestion(MassRequest request, MassTable.Decimal table, boolean circular) {
        Enzyme enzyme = request.enzyme();
        if (enzyme == null) {
            if (request.missedCleavages() != null || Fields.isSet(request.semi())) {
                throw invalid(
                        "mass.missedCleavages and mass.semi need mass.enzyme. Name one, such as trypsin, or leave them out.");
            }
            return null;
        }
        if (enzyme.cutsNucleotides() ? !alphabet.isNucleotide() : alphabet != Alphabet.PROTEIN) {
            throw invalid("The enzyme " + Json.label(enzyme) + " cuts " + (enzyme.cutsNucleotides() ? "rna" : "protein")
                    + ", and this text's alphabet is " + alphabet.label()
                    + ". Choose another, or upload the text with the right alphabet.");
        }
        return new Digestion(
                enzyme,
                count(request.missedCleavages(), "missedCleavages", DEFAULT_MISSED_CLEAVAGES),
                Fields.isSet(request.semi()),
                alphabet == Alphabet.PROTEIN && !table.weighs(Digestion.STOP),
                circular,
                null);
    }

    private synchronized MassTable.Decimal table(Key key, Letters letters, Allowance memory) {
        MassTable.Decimal known = tables.get(key);
        if (known != null) {
            return known;
        }
        Map<Integer, BigDecimal> weights =
                key.weights == null ? monomers(key) : byLetter(key.weights, "weights", letters);
        if (weights.isEmpty()) {
            throw invalid("Only protein, dna and rna have default weights, and this text's alphabet is "
                    + alphabet.label() + ". Give mass.weights.");
        }
        if (weights.values().stream().anyMatch(weight -> weight.signum() <= 0)) {
            throw invalid("Each of mass.weights must be positive. Leave out a letter that may be in no match.");
        }
        changes(key.fixed, "fixed", weights, letters)
                .forEach((letter, change) -> weights.merge(letter, change, BigDecimal::add));
        Map<Integer, BigDecimal> variable = changes(key.variable, "variable", weights, letters);
        if (variable.size() > MassTable.MAX_VARIABLE_LETTERS) {
            throw invalid("mass.variable may have " + MassTable.MAX_VARIABLE_LETTERS + " letters, not "
                    + variable.size() + ". Search for the others apart.");
        }
        // An RNase leaves a phosphate where it cuts, and the chain's own 3' end has none.
        BigDecimal endShift = key.rnase && !key.circular && key.weights == null
                ? Monomers.phosphate(key.average).negate()
                : BigDecimal.ZERO;
        MassTable.Decimal table = new MassTable.Decimal(weights, variable, key.maxVariable, endShift);
        boolean kept = tables.size() < MOST_TABLES;
        (kept ? shared : memory).charge((long) (BYTES_PER_ENTRY * (weights.size() + table.variants())));
        if (kept) {
            tables.put(key, table);
        }
        return table;
    }

    /** What an RNase cuts is RNA, even if it is spelled with T. */
    private Map<Integer, BigDecimal> monomers(Key key) {
        Map<Integer, BigDecimal> weights = new HashMap<>();
        Monomers.of(key.rnase ? Alphabet.RNA : alphabet, key.average)
                .forEach((letter, weight) -> weights.put(alphabet.fold(letter), weight));
        return weights;
    }

    private static Map<Integer, BigDecimal> changes(
            @Nullable Map<String, @Nullable BigDecimal> given,
            String field,
            Map<Integer, BigDecimal> weights,
            Letters letters) {
        Map<String, @Nullable BigDecimal> typed = Objects.requireNonNullElse(given, Map.of());
        Map<Integer, BigDecimal> changes = byLetter(typed, field, letters);
        for (String key : typed.keySet()) {
            int letter = letters.one(key, "mass." + field);
            BigDecimal weight = weights.get(letter);
            if (weight == null) {
                throw invalid("mass." + field + " changes " + Refusal.quote(key)
                        + ", which has no weight. Give the whole table in mass.weights.");
            }
            if (weight.add(Objects.requireNonNull(changes.get(letter))).signum() <= 0) {
                throw invalid("mass." + field + " would leave " + Refusal.quote(key)
                        + " no positive weight. A change is added to its " + weight.toPlainString()
                        + ", so give one above minus that.");
            }
        }
        return changes;
    }

    private static Map<Integer, BigDecimal> byLetter(
            Map<String, @Nullable BigDecimal> given, String field, Letters letters) {
        Map<Integer, BigDecimal> numbers = new HashMap<>();
        given.forEach((key, written) -> {
            BigDecimal number = decimal(Fields.required(written, "mass." + field + "[]"), field);
            if (numbers.computeIfAbsent(letters.one(key, "mass." + field), unused -> number)
                            .compareTo(number)
                    != 0) {
                throw invalid("mass." + field + " gives " + Refusal.quote(key)
                        + " two numbers, under spellings that are one letter here.");
            }
        });
        return numbers;
    }

    private static int count(@Nullable Integer given, String field, int otherwise) {
        if (given != null && given < 0) {
            throw invalid("mass." + field + " must be 0 or more, not " + given + ".");
        }
        return Objects.requireNonNullElse(given, otherwise);
    }

    /** With all its digits, but within the range of doubles, so that no exponent makes a sum of a billion digits. */
    private static BigDecimal decimal(BigDecimal number, String field) {
        double rounded = number.doubleValue();
        if (!Double.isFinite(rounded)) {
            throw invalid("mass." + field + " must be finite.");
        }
        return rounded == 0 ? BigDecimal.ZERO : number.stripTrailingZeros();
    }

    private static Refusal invalid(String detail) {
        return Refusal.invalid("mass", detail);
    }
}
