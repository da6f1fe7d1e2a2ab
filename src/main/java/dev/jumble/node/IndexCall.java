package dev.jumble.node;

import dev.jumble.answer.Output;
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

/** Creates, watches, reads and deletes indexes. */
public sealed interface IndexCall<R> extends Call<R> {
    record CreateIndex(@Override String textId, IndexRequest index)
            implements IndexCall<Requested>, Call.Change<Requested> {
        @Override
        public Requested make(LocalNode node, Ticket ticket) {
            TextRegistry.Requested requested =
                    node.texts().createIndex(textId, () -> IndexDescriptions.stored(index), ticket);
            return new Requested(IndexDescriptions.info(requested.index()), requested.created());
        }
    }

    record ListIndexes(@Override String textId) implements IndexCall<IndexList> {
        @Override
        public IndexList run(LocalNode node, Lease request) {
            return new IndexList(node.texts().getWithIndexes(textId).indexes().stream()
                    .map(IndexDescriptions::info)
                    .toList());
        }
    }

    record DescribeIndex(@Override String textId, String indexId, long waitMillis) implements IndexCall<IndexInfo> {
        /** How often a request that waits for a build looks whether its client is still there. */
        private static final Duration GLANCE = Duration.ofMillis(250);

        @Override
        public IndexInfo run(LocalNode node, Lease request) {
            ResidentIndex index = node.texts().getWithIndexes(textId).index(indexId);
            Deadline deadline = Deadline.after(Duration.ofMillis(waitMillis));
            while (isPending(index)
                    && deadline.remainingNanos() > 0
                    && !Thread.currentThread().isInterrupted()) {
                request.requireWanted();
                index.await(Duration.ofNanos(Math.min(GLANCE.toNanos(), deadline.remainingNanos())));
                // It may have been deleted meanwhile, or queued anew.
                index = node.texts().get(textId).index(indexId);
            }
            return IndexDescriptions.info(index);
        }

        private static boolean isPending(ResidentIndex index) {
            ResidentIndex.Status status = index.status();
            return status.index() == null && status.failure() == null;
        }
    }

    record DeleteIndex(@Override String textId, String indexId) implements IndexCall<String>, Call.Change<String> {
        /** How long a delete waits for a cancelled build to let go of its memory. */
        private static final Duration STOPPING = Duration.ofSeconds(2);

        @Override
        public String make(LocalNode node, Ticket ticket) {
            node.texts().deleteIndex(textId, indexId, ticket).ifPresent(index -> index.await(STOPPING));
            return indexId;
        }
    }

    record ReadRanks(@Override String textId, String indexId, RegionParameters place) implements IndexCall<Ranks> {
        @Override
        public Ranks run(LocalNode node, Lease request) {
            ResidentText text = node.texts().getWithIndexes(textId);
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
            if (count > Output.MAX_ITEMS) {
                throw Refusal.tooLarge("One response may hold " + Output.MAX_ITEMS + " ranks, and this region has "
                        + count + ". Narrow it with start and end.");
            }
            request.charge(8 * count);
            return new Ranks(LongArrayList.wrap(encoding.ranks(region)));
        }
    }
}
