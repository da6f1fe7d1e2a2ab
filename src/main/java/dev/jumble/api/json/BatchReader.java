package dev.jumble.api.json;

import dev.jumble.api.Fields;
import dev.jumble.api.OutputFormat;
import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.api.SearchResult.Results;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;

/** Reads a batch one query at a time, so that a query with a mistyped field spoils only its own place. */
public final class BatchReader {
    private static final int MAX_QUERIES = 100_000;

    /** A result, its problem, their strings but for the detail's characters, and their places in the map and the answer. */
    private static final int FAULT_BYTES = 296;

    private final Allowance memory;
    private final Int2ObjectMap<SearchResult> faults = new Int2ObjectOpenHashMap<>();
    private @Nullable Refusal firstFault;

    public BatchReader(Allowance memory) {
        this.memory = memory;
    }

    /** The batch, with only the queries that could be read. An export has no place for the others, and is refused. */
    public SearchRequest.Batch read(InputStream json) {
        SearchRequest.Batch batch =
                Json.read(json, Json.PART.withAttribute(BatchReader.class, this), SearchRequest.Batch.class, memory);
        if (firstFault != null && OutputFormat.orJson(batch.format()) != OutputFormat.JSON) {
            throw firstFault;
        }
        return batch;
    }

    /** Reads the array for the reader that began the batch. */
    public static final class Queries extends ValueDeserializer<List<SearchRequest>> {
        @Override
        public List<SearchRequest> deserialize(JsonParser parser, DeserializationContext context) {
            return parser.hasToken(JsonToken.START_ARRAY)
                    ? ((BatchReader) context.getAttribute(BatchReader.class)).readQueries(parser, context)
                    : context.reportInputMismatch(List.class, "Not an array");
        }
    }

    private List<SearchRequest> readQueries(JsonParser parser, DeserializationContext context) {
        List<SearchRequest> queries = new ArrayList<>();

        TokenStreamContext array = parser.streamReadContext();
        // Each time that it is looked up, it builds its table of names anew.
        ValueDeserializer<?> reader = context.findRootValueDeserializer(context.constructType(SearchRequest.class));
        for (int place = 0; parser.nextToken() != JsonToken.END_ARRAY; place++) {
            if (place == MAX_QUERIES) {
                throw Refusal.tooLarge("A batch may have " + MAX_QUERIES + " queries. Split it.")
                        .of(Refusal.Scope.REQUEST);
            }
            try {
                SearchRequest query = parser.hasToken(JsonToken.VALUE_NULL)
                        ? null
                        : (SearchRequest) reader.deserialize(parser, context);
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

        return queries;
    }

    private void keep(int place, Refusal fault) {
        if (fault.scope() != Refusal.Scope.QUERY) {
            throw fault;
        }
        memory.charge(FAULT_BYTES + 2L * fault.detail().length());
        firstFault = firstFault != null ? firstFault : fault.after("In query " + place + ": ");
        faults.put(place, SearchResult.failed(null, fault));
    }

    /** The answers to the readable queries, with the others' problems put in their places. */
    public Results withFaults(Results answers) {
        Iterator<SearchResult> answered = answers.results().iterator();
        return faults.isEmpty()
                ? answers
                : new Results(IntStream.range(0, answers.results().size() + faults.size())
                        .mapToObj(place -> faults.containsKey(place) ? faults.get(place) : answered.next())
                        .toList());
    }
}
