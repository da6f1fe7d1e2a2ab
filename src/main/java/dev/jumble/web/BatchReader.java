package dev.jumble.web;

import dev.jumble.api.Fields;
import dev.jumble.api.Json;
import dev.jumble.api.JsonFaults;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;

/** Reads a batch one query at a time, so that a query with a mistyped field spoils only its own place. */
final class BatchReader {
    static final int MAX_QUERIES = 100_000;

    private static final ObjectReader QUERY =
            Json.MAPPER.readerFor(SearchRequest.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final List<SearchRequest> queries = new ArrayList<>();
    private final Int2ObjectMap<Refusal> faults = new Int2ObjectOpenHashMap<>();
    private @Nullable Integer timeoutMs;

    BatchReader(JsonParser parser) {
        boolean hasQueries = false;
        for (String field; (field = parser.nextName()) != null; ) {
            JsonToken value = parser.nextToken();
            if (field.equals("queries") && value == JsonToken.START_ARRAY) {
                hasQueries = true;
                readQueries(parser);
            } else if (field.equals("timeoutMs")
                    && (value == JsonToken.VALUE_NUMBER_INT || value == JsonToken.VALUE_NULL)) {
                timeoutMs = value == JsonToken.VALUE_NULL ? null : parser.getIntValue();
            } else {
                throw Refusal.invalid(
                        field,
                        Refusal.quote(field)
                                + " is unknown or of the wrong kind. A batch has the array queries, and may have the number timeoutMs.");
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
                throw Refusal.tooLarge("A batch may have " + MAX_QUERIES + " queries. Split it.");
            }
            try {
                SearchRequest query = QUERY.readValue(parser);
                queries.add(Fields.required(query, "queries[]"));
            } catch (Refusal missing) {
                rethrowUnless(missing.field() != null, missing);
                faults.put(place, missing);
            } catch (DatabindException | InputCoercionException fault) {
                Refusal refusal = JsonFaults.explain(fault);
                rethrowUnless(!refusal.equals(fault.getCause()), refusal);
                faults.put(place, refusal);
                while (!parser.streamReadContext().equals(array)) {
                    parser.nextToken();
                }
            }
        }
    }

    /** What the body itself refuses, such as its size, is no fault of one query. */
    private static void rethrowUnless(boolean ofOneQuery, Refusal refusal) {
        if (!ofOneQuery) {
            throw refusal;
        }
    }

    List<SearchRequest> queries() {
        return queries;
    }

    @Nullable
    Integer timeoutMs() {
        return timeoutMs;
    }

    /** The answers to the readable queries, with the others' problems put in their places. */
    Results withFaults(Results answers) {
        Iterator<SearchResult> answered = answers.results().iterator();
        return faults.isEmpty()
                ? answers
                : new Results(IntStream.range(0, queries.size() + faults.size())
                        .mapToObj(place -> faults.containsKey(place)
                                ? SearchResult.failed(null, faults.get(place))
                                : answered.next())
                        .toList());
    }
}
