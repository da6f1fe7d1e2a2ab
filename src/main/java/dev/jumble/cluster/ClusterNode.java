package dev.jumble.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import dev.jumble.api.TextMessages.MemberInfo;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.limits.Deadline;
import dev.jumble.limits.Lease;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import dev.jumble.node.LocalNode;
import dev.jumble.node.Node;
import dev.jumble.node.TextCall;
import dev.jumble.node.Upload;
import dev.jumble.registry.StreamRegistry;
import dev.jumble.registry.TextRegistry;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Sends each call to the member that has its data.
 *
 * <p>A member that no longer owns a text refuses before it does anything, so that call is safe to send again, and is.
 * A call whose member is lost may have been carried out, so the client is told to try again, and decides. By then
 * its {@link PendingChange} has ended, so a change that is not yet made never will be.
 */
final class ClusterNode implements Node {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** Changes to one text that come together take turns by being sent again, so they are given longer. */
    private static final Duration PATIENCE_OF_CHANGES = Duration.ofSeconds(20);

    private static final Duration PAUSE = Duration.ofMillis(50);

    private final Membership cluster;
    private final LocalNode local;
    private final RemoteCall.Factory calls;
    private final TextStore store;
    private final PauseWatch pauses;

    ClusterNode(Membership cluster, LocalNode local, RemoteCall.Factory calls, TextStore store, PauseWatch pauses) {
        this.cluster = cluster;
        this.local = local;
        this.calls = calls;
        this.store = store;
        this.pauses = pauses;
    }

    static Refusal memberLost() {
        return new Refusal(
                Refusal.Code.BUSY, "The member that had this request is gone or overloaded. Try again shortly.");
    }

    @Override
    public <R> R call(Call<R> call, Lease request) {
        if (call instanceof Call.Change<R> change) {
            if (!TextStore.isId(change.textId())) {
                return local.call(change, request);
            }
            try (PendingChange pending = new PendingChange(store, pauses, change.textId())) {
                return make(change, pending, request);
            }
        }
        String textId = call.textId();
        String streamId = call.streamId();
        if (textId != null) {
            return whileMoving(
                    PATIENCE, () -> start(call, owner(textId), request).get());
        }
        return streamId == null
                ? local.call(call, request)
                : start(call, cluster.holderOf(streamId).orElseThrow(() -> StreamRegistry.notFound(streamId)), request)
                        .get();
    }

    @Override
    public <R> List<R> callOwners(List<String> textIds, Function<List<String>, Call<R>> call, Lease request) {
        if (textIds.isEmpty()) {
            return local.callOwners(textIds, call, request);
        }
        return whileMoving(PATIENCE, () -> {
            // The others are all under way before this member does its own share, and only then are they awaited.
            List<Supplier<R>> shares = textIds.stream().collect(Collectors.groupingBy(this::owner)).entrySet().stream()
                    .sorted(Comparator.comparing(share -> !share.getKey().localMember()))
                    .map(share -> start(call.apply(share.getValue()), share.getKey(), request))
                    .toList();
            return shares.stream().map(Supplier::get).toList();
        });
    }

    @Override
    public List<String> textIds() {
        return local.textIds();
    }

    /** A body for another member goes through the shared directory, so no message holds a file. */
    @Override
    public Uploaded upload(String id, UploadParameters parameters, InputStream body, Lease request) throws IOException {
        try (PendingChange pending = new PendingChange(store, pauses, id)) {
            if (cluster.owns(id)) {
                try (Upload upload = new Upload(local, id, parameters, body)) {
                    return whileMoving(PATIENCE_OF_CHANGES, () -> pending.attempt(upload::store));
                }
            }
            try (TextStore.Spool spool = store.spool(body)) {
                return make(new TextCall.UploadSpooled(id, parameters, spool.name()), pending, request);
            }
        }
    }

    private <R> R make(Call.Change<R> change, PendingChange pending, Lease request) {
        return whileMoving(
                PATIENCE_OF_CHANGES,
                () -> pending.attempt(ticket -> {
                    Member owner = owner(change.textId());
                    return owner.localMember()
                            ? change.make(local, ticket)
                            : send(change, ticket, owner, request).get();
                }));
    }

    @Override
    public List<MemberInfo> members(Lease request) {
        List<Supplier<MemberInfo>> answers = cluster.members().stream()
                .map(member -> start(new TextCall.DescribeMember(Membership.addressOf(member)), member, request))
                .toList();
        List<MemberInfo> members = new ArrayList<>();
        for (Supplier<MemberInfo> answer : answers) {
            try {
                members.add(answer.get());
            } catch (Refusal refusal) {
                // A member that was lost meanwhile is no member.
                if (refusal.code() != Refusal.Code.BUSY) {
                    throw refusal;
                }
            }
        }
        return members;
    }

    private Member owner(String textId) {
        Member owner = cluster.ownerOf(textId);
        if (owner == null) {
            throw TextRegistry.moving();
        }
        return owner;
    }

    /** Sends a remote call at once. A local one runs when its result is asked for. */
    private <R> Supplier<R> start(Call<R> call, Member member, Lease request) {
        return member.localMember() ? () -> local.call(call, request) : send(call, Ticket.NONE, member, request);
    }

    private <R> Supplier<R> send(Call<R> call, Ticket ticket, Member member, Lease request) {
        RemoteCall remote = calls.of(call, ticket);
        Future<byte[]> reply = cluster.send(remote, member);
        Runnable cancel = () -> {
            if (!reply.isDone()) {
                cluster.sendAndForget(remote.cancellation(), member);
            }
        };
        request.whenEnded(cancel);
        return () -> {
            byte[] bytes = await(reply, request, cancel);
            Wire.charge(bytes, request);
            return Wire.readResult(call, bytes);
        };
    }

    /** Each call has its own deadline where it runs, and Hazelcast ends the wait when a member stops answering. */
    private static byte[] await(Future<byte[]> reply, Lease request, Runnable cancel) {
        try {
            while (true) {
                try {
                    return reply.get(PAUSE.toNanos(), TimeUnit.NANOSECONDS);
                } catch (TimeoutException notYet) {
                    request.requireWanted();
                }
            }
        } catch (Refusal abandoned) {
            cancel.run();
            throw abandoned;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw memberLost();
        } catch (ExecutionException
                | HazelcastException
                | HazelcastInstanceNotActiveException
                | RejectedExecutionException e) {
            throw memberLost();
        }
    }

    /** The patience counts from the first refusal. The pauses vary, so that rivals do not keep meeting. */
    private static <R> R whileMoving(Duration patience, Supplier<R> attempt) {
        Deadline deadline = null;
        while (true) {
            try {
                return attempt.get();
            } catch (Refusal refusal) {
                deadline = deadline == null ? Deadline.after(patience) : deadline;
                if (!TextRegistry.isMoving(refusal) || deadline.remainingNanos() < 0) {
                    throw refusal;
                }
            } catch (HazelcastInstanceNotActiveException e) {
                throw memberLost();
            }
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(2 * PAUSE.toNanos()));
        }
    }
}
