package dev.jumble.cluster;

import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.map.IMap;
import com.hazelcast.partition.Partition;
import com.hazelcast.splitbrainprotection.SplitBrainProtectionException;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.Placement;
import dev.jumble.registry.TextRegistry;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who is in the cluster, and which of them owns what: a text belongs to the owner of its id's partition. */
final class Membership implements Placement, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final int LOCK_SECONDS = 60;

    private final HazelcastInstance hazelcast;
    private final int majority;
    private final String streamPrefix;

    Membership(HazelcastInstance hazelcast, int majority) {
        this.hazelcast = hazelcast;
        this.majority = majority;
        streamPrefix = streamPrefixOf(hazelcast.getCluster().getLocalMember());
    }

    List<Member> members() {
        return List.copyOf(hazelcast.getCluster().getMembers());
    }

    boolean hasMajority() {
        return members().size() >= majority;
    }

    static String addressOf(Member member) {
        return member.getAddress().getHost() + ":" + member.getAddress().getPort();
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
    public <T extends @Nullable Object> T locked(String textId, Supplier<T> change) {
        IMap<String, Boolean> locks = lock(textId);
        try {
            return change.get();
        } finally {
            unlock(locks, textId);
        }
    }

    private IMap<String, Boolean> lock(String textId) {
        try {
            IMap<String, Boolean> locks = hazelcast.getMap(MemberConfig.LOCKS);
            // The lease frees a lock whose holder lost its majority before it could unlock.
            if (locks.tryLock(textId, LOCK_SECONDS, TimeUnit.SECONDS, 10L * LOCK_SECONDS, TimeUnit.SECONDS)) {
                return locks;
            }
        } catch (SplitBrainProtectionException e) {
            throw new Refusal(
                    Refusal.Code.BUSY,
                    "This member sees " + members().size() + " of the " + majority
                            + " members that make a majority, so it takes no changes. Try another member, or again when more are up.");
        } catch (HazelcastException | HazelcastInstanceNotActiveException e) {
            throw TextRegistry.moving();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Refusal(Refusal.Code.BUSY, "Another change to this text is under way. Try again shortly.");
    }

    /** The change is made by now, so a failure here must not be reported as its own. */
    private static void unlock(IMap<String, Boolean> locks, String textId) {
        try {
            locks.unlock(textId);
        } catch (HazelcastException | HazelcastInstanceNotActiveException | IllegalMonitorStateException e) {
            LOG.warn("The lock on text {} was lost with a member, or is left to expire", textId);
        }
    }

    @Override
    public String streamPrefix() {
        return streamPrefix;
    }

    private static String streamPrefixOf(Member member) {
        return member.getAttribute(MemberConfig.PROCESS) + "-";
    }

    @Override
    public void close() {
        hazelcast.shutdown();
    }
}
