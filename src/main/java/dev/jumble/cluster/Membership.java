package dev.jumble.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.partition.Partition;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.Placement;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Who is in the cluster, and which of them owns what: a text belongs to the owner of its id's partition. */
final class Membership implements Placement, AutoCloseable {
    private final HazelcastInstance hazelcast;
    private final int majority;
    private final String streamPrefix;
    private volatile boolean closing;

    Membership(HazelcastInstance hazelcast, int majority) {
        this.hazelcast = hazelcast;
        this.majority = majority;
        streamPrefix = streamPrefixOf(hazelcast.getCluster().getLocalMember());
    }

    List<Member> members() {
        return List.copyOf(hazelcast.getCluster().getMembers());
    }

    /** Hazelcast stops its member when the heap runs out in one of its threads. The error ends the process. */
    void requireRunning() {
        if (!hazelcast.getLifecycleService().isRunning() && !closing) {
            throw new InternalError("This process's member of the cluster has stopped by itself");
        }
    }

    boolean hasMajority() {
        return members().size() >= majority;
    }

    static String addressOf(Member member) {
        return member.getAddress().getHost() + ":" + member.getAddress().getPort();
    }

    static String tenantOf(Member member) {
        return member.getAttribute(MemberConfig.TENANT);
    }

    /** Null for a moment after a member is lost. */
    @Nullable
    Member ownerOf(String textId) {
        return hazelcast.getPartitionService().getPartition(textId).getOwner();
    }

    Optional<Member> holderOf(String streamId) {
        return members().stream()
                .filter(member -> streamId.startsWith(streamPrefixOf(member)))
                .findFirst();
    }

    BitSet ownPartitions() {
        BitSet own = new BitSet();
        for (Partition partition : hazelcast.getPartitionService().getPartitions()) {
            own.set(partition.getPartitionId(), isLocal(partition.getOwner()));
        }
        return own;
    }

    Future<byte[]> send(RemoteCall call, Member member) {
        return hazelcast.getExecutorService(MemberConfig.CALLS).submitToMember(call, member);
    }

    /** For a message that may be lost. */
    void sendAndForget(RemoteCall call, Member member) {
        try {
            var unused = send(call, member);
        } catch (HazelcastException | HazelcastInstanceNotActiveException | RejectedExecutionException lost) {
            // Its work ends at its own deadline.
        }
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public boolean owns(String textId) {
        return isLocal(ownerOf(textId));
    }

    private static boolean isLocal(@Nullable Member member) {
        return member != null && member.localMember();
    }

    @Override
    public void requireMajority() {
        if (!hasMajority()) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "This member sees " + members().size() + " of the " + majority
                            + " members that make a majority, so it takes no changes. Try another member, or again when more are up.");
        }
    }

    @Override
    public String streamPrefix() {
        return streamPrefix;
    }

    private static String streamPrefixOf(Member member) {
        return tenantOf(member).substring(0, 8) + "-";
    }

    @Override
    public void close() {
        closing = true;
        hazelcast.shutdown();
    }
}
