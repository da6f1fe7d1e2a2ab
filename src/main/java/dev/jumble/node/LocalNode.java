package dev.jumble.node;

import dev.jumble.answer.SearchedText;
import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.export.OpenExports;
import dev.jumble.ingest.TextReader;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.query.EngineName;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.registry.TextRegistry;
import dev.jumble.search.SearchThreads;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs every call in this process, and has all that a call may use. It is the whole of a single node, and the working part of a cluster's member.
 *
 * @param times is told the engine and the nanoseconds of each query
 */
public record LocalNode(
        TextRegistry texts,
        TextStore store,
        TextReader reader,
        StreamRegistry streams,
        OpenExports exports,
        MemoryBudget budget,
        SearchThreads threads,
        Duration maxTimeout,
        ObjLongConsumer<EngineName> times,
        Supplier<String> address)
        implements Node {
    @Override
    public <R> R call(Call<R> call, Lease request) {
        return call.run(this, request);
    }

    @Override
    public <R> List<R> callOwners(List<String> textIds, Function<List<String>, Call<R>> call, Lease request) {
        return List.of(call(call.apply(textIds), request));
    }

    @Override
    public List<String> textIds() {
        return texts.ids();
    }

    @Override
    public Uploaded upload(String id, UploadParameters parameters, InputStream body, Lease request) throws IOException {
        try (Upload upload = new Upload(this, id, parameters, body)) {
            return upload.store(Ticket.NONE);
        }
    }

    @Override
    public List<MemberInfo> members(Lease request) {
        return List.of(call(new TextCall.DescribeMember(address.get()), request));
    }

    /** The text stays charged until the lease ends. */
    SearchedText searched(String id, Lease request) {
        return new SearchedText(texts.get(id).read(request), times, request);
    }

    Deadline deadline(@Nullable Integer timeoutMs, Lease request) {
        return Deadline.after(Fields.timeout(timeoutMs, maxTimeout)).during(request);
    }

    SearchThreads.Seat seat(@Nullable Integer timeoutMs, Lease request) {
        return threads.take(deadline(timeoutMs, request));
    }
}
