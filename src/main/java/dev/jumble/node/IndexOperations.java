package dev.jumble.node;

import dev.jumble.api.IndexMessages.IndexInfo;
import dev.jumble.api.IndexMessages.IndexList;
import dev.jumble.api.IndexMessages.Ranks;
import dev.jumble.api.IndexMessages.RegionParameters;
import dev.jumble.api.IndexMessages.Requested;
import dev.jumble.api.IndexRequest;
import dev.jumble.api.json.Json;
import dev.jumble.index.kencoding.KEncoding;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.ResidentIndex;
import dev.jumble.registry.ResidentText;
import dev.jumble.registry.TextRegistry;
import dev.jumble.request.IndexDescriptions;
import dev.jumble.store.Ticket;
import dev.jumble.text.Region;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;

/** Creates, watches, reads and deletes the indexes of this process's texts. */
public final class IndexOperations {
    /** The most ranks in one response. */
    static final int MAX_RANKS = 1_000_000;

    /** How long a delete waits for a cancelled build to let go of its memory. */
    private static final Duration STOPPING = Duration.ofSeconds(2);

    /** How often a request that waits for a build looks whether its client is still there. */
    private static final Duration GLANCE = Duration.ofMillis(250);

    private final TextRegistry registry;

    public IndexOperations(TextRegistry registry) {
        this.registry = registry;
    }

    Requested create(String id, IndexRequest index, Ticket ticket) {
        TextRegistry.Requested requested = registry.createIndex(id, () -> IndexDescriptions.stored(index), ticket);
        return new Requested(IndexDescriptions.info(requested.index()), requested.created());
    }

    IndexList list(String id) {
        return new IndexList(registry.getWithIndexes(id).indexes().stream()
                .map(IndexDescriptions::info)
                .toList());
    }

    IndexInfo describe(String id, String indexId, long waitMillis, Lease request) {
        ResidentIndex index = registry.getWithIndexes(id).index(indexId);
        Deadline deadline = Deadline.after(Duration.ofMillis(waitMillis));
        while (isPending(index)
                && deadline.remainingNanos() > 0
                && !Thread.currentThread().isInterrupted()) {
            request.requireWanted();
            index.await(Duration.ofNanos(Math.min(GLANCE.toNanos(), deadline.remainingNanos())));
            // It may have been deleted meanwhile, or queued anew.
            index = registry.get(id).index(indexId);
        }
        return IndexDescriptions.info(index);
    }

    private static boolean isPending(ResidentIndex index) {
        ResidentIndex.Status status = index.status();
        return status.index() == null && status.failure() == null;
    }

    void delete(String id, String indexId, Ticket ticket) {
        registry.deleteIndex(id, indexId, ticket).ifPresent(index -> index.await(STOPPING));
    }

    Ranks ranks(String id, String indexId, RegionParameters place, Lease request) {
        ResidentText text = registry.getWithIndexes(id);
        IndexInfo info = IndexDescriptions.info(text.index(indexId));
        if (info.type() != IndexRequest.Type.K_ENCODING) {
            throw new Refusal(
                    Refusal.Code.INVALID_REQUEST,
                    "Only a k-encoding has ranks, and this index is " + Json.label(info.type()) + ".");
        }
        if (!(text.index(indexId).status().index() instanceof KEncoding encoding)) {
            throw info.error() != null
                    ? info.error().toRefusal()
                    : new Refusal(Refusal.Code.BUSY, "The index is still being built. Wait for it with ?wait=30.");
        }
        Region region = Region.inRecord(text.read(request).text(), place.record(), place.start(), place.end());
        long count = Math.max(0, region.length() - encoding.k() + 1);
        if (count > MAX_RANKS) {
            throw Refusal.tooLarge("One response may hold " + MAX_RANKS + " ranks, and this region has " + count
                    + ". Narrow it with start and end.");
        }
        request.charge(8 * count);
        return new Ranks(LongArrayList.wrap(encoding.ranks(region)));
    }
}
