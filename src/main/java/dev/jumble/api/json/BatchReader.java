package dev.jumble.api.json;

import dev.jumble.api.Fields;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchRequest.OutputFormat;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.ObjectReader;

/** Reads a batch one query at a time, so that a query with a mistyped field spoils only its own place. */
public final class BatchReader {
    static final int MAX_QUERIES = 100_000;

    private static final ObjectReader QUERY = Json.PART.forType(SearchRequest.class);

    /** A result, its problem, their strings but for the detail's characters, and their places in the map and the answer. */
    private static final int FAULT_BYTES = 296;

    private final Allowance memory;
    private final List<SearchRequest> queries = new ArrayList<>();
    private final Int2ObjectMap<SearchResult> faults = new Int2ObjectOpenHashMap<>();
    private OutputFormat format = OutputFormat.JSON;
    private @Nullable Refusal firstFault;
    private @Nullable Integer timeoutMs;

    public BatchReader(JsonParser parser, Allowance memory) {
        this.memory = memory;
        boolean hasQueries = false;
        for (String field; (field = parser.nextName()) != null; ) {
            JsonToken value = parser.nextToken();
            if (field.equals("queries") && value == JsonToken.START_ARRAY) {
                hasQueries = true;
                readQueries(parser);
            } else if (field.equals("timeoutMs")
                    && (value == JsonToken.VALUE_NULL || (value != null && value.isNumeric()))) {
                timeoutMs = timeoutOf(parser);
            } else if (field.equals("format") && (value == JsonToken.VALUE_STRING || value == JsonToken.VALUE_NULL)) {
                format = value == JsonToken.VALUE_NULL ? OutputFormat.JSON : formatOf(parser.getString());
            } else {
                throw Refusal.invalid(
                        field,
                        Refusal.quote(field)
                                + " is unknown or of the wrong kind. A batch has the array queries, and may have format and the number timeoutMs.");
            }
        }
        if (!hasQueries) {
            throw Refusal.invalid("queries", "queries is required.");
        }
    }

    private void readQueries(JsonParser parser) {
        TokenStreamContext array = parser.streamReadContext();
        for (int place = 0; parser.nextToken() != JsonToken.END_ARRAY; place++) {
            if (place == MAX_QUERIES) {
                throw Refusal.tooLarge("A batch may have " + MAX_QUERIES + " queries. Split it.")
                        .of(Refusal.Scope.REQUEST);
            }
            try {
                SearchRequest query = QUERY.readValue(parser);
                queries.add(Fields.required(query, "queries[]"));
            } catch (Refusal refusal) {
                keep(place, refusal);
            } catch (JacksonException fault) {
                keep(place, JsonFaults.explain(fault));
            }
            while (!parser.streamReadContext().equals(array)) {
                parser.nextToken();
            }
        }
    }

    private void keep(int place, Refusal fault) {
        if (fault.scope() != Refusal.Scope.QUERY) {
            throw fault;
        }
        memory.charge(FAULT_BYTES + 2L * fault.detail().length());
        firstFault = firstFault != null ? firstFault : fault.after("In query " + place + ": ");
        faults.put(place, SearchResult.failed(null, fault));
    }

    private static @Nullable Integer timeoutOf(JsonParser parser) {
        try {
            return Json.PART.forType(Integer.class).readValue(parser);
        } catch (DatabindException | InputCoercionException e) {
            throw Refusal.invalid("timeoutMs", "timeoutMs must be a whole number within range.");
        }
    }

    private static OutputFormat formatOf(String label) {
        return Stream.of(OutputFormat.values())
                .filter(format -> Json.label(format).equals(label))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        "format",
                        "format must be one of "
                                + Stream.of(OutputFormat.values())
                                        .map(Json::label)
                                        .collect(Collectors.joining(", ")) + "."));
    }

    public OutputFormat format() {
        return format;
    }

    /** An export has no place for a query's problem. */
    public void requireNoFault() {
        if (firstFault != null) {
            throw firstFault;
        }
    }

    public List<SearchRequest> queries() {
        return queries;
    }

    public @Nullable Integer timeoutMs() {
        return timeoutMs;
    }

    /** The answers to the readable queries, with the others' problems put in their places. */
    public Results withFaults(Results answers) {
        Iterator<SearchResult> answered = answers.results().iterator();
        return faults.isEmpty()
                ? answers
                : new Results(IntStream.range(0, queries.size() + faults.size())
                        .mapToObj(place -> faults.containsKey(place) ? faults.get(place) : answered.next())
                        .toList());
    }
}
