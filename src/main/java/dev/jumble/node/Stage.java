package dev.jumble.node;

import dev.jumble.api.SearchRequest;
import dev.jumble.api.SearchResult;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.registry.BuildWorkers;
import dev.jumble.registry.Placement;
import dev.jumble.registry.TextRegistry;
import dev.jumble.search.SearchThreads;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import dev.jumble.text.Provenance;
import dev.jumble.text.TextBuilder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** Made-up texts to rehearse searches on. They are apart from users' texts, storage, budget and metrics, and no client knows their ids. */
public final class Stage {
    private static final long BUDGET = 64 << 20;

    private final String prefix = UUID.randomUUID().toString();
    private final MemoryBudget budget = new MemoryBudget(BUDGET);
    private final TextRegistry texts;
    private final SearchOperations searches;

    Stage(BuildWorkers workers, SearchThreads threads) {
        texts = new TextRegistry(TextStore.none(), budget, workers, Placement.alone(), false);
        texts.followStorage();
        searches =
                new SearchOperations(new Searching(texts, threads, Duration.ofMinutes(1), new SimpleMeterRegistry()));
    }

    /** Adds a text of random letters in records of one length, and returns its id. */
    public String add(Alphabet alphabet, String letters, int records, int length) {
        String id = prefix + alphabet;
        Random random = new Random(0);
        try (Lease lease = budget.lease()) {
            TextBuilder builder = new TextBuilder(lease);
            while (builder.records() < records) {
                builder.startRecord("r" + builder.records(), "");
                random.ints(length, 0, letters.length()).map(letters::charAt).forEach(builder::append);
            }
            texts.put(
                    id,
                    builder.build(new Provenance(Format.FASTA, alphabet, false, List.of())),
                    lease,
                    true,
                    Ticket.NONE);
        }
        return id;
    }

    /** Whether an id, or a path with one in it, is of this stage. */
    public boolean isNamedIn(String name) {
        return name.contains(prefix);
    }

    public SearchResult search(String id, SearchRequest query, Lease request) {
        return searches.one(id, query, request);
    }
}
