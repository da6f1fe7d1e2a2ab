package dev.jumble.cluster;

import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.DataSerializableFactory;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import dev.jumble.limits.Failures;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import dev.jumble.node.Call;
import dev.jumble.node.LocalNode;
import dev.jumble.store.Ticket;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A call on its way to another member. It is sent to that member by name, so Hazelcast never runs it anywhere else. */
final class RemoteCall implements Callable<byte[]>, IdentifiedDataSerializable {
    static final int FACTORY_ID = 1;

    /** Makes the calls that arrive. They wait, if need be, until this process has a node to run them on. */
    static final class Factory implements DataSerializableFactory {
        private final MemoryBudget budget;
        private final IncomingCalls incoming;
        private final CompletableFuture<LocalNode> node = new CompletableFuture<>();

        /** The ids of the calls under way here whose senders still wait for them. */
        private final Set<String> wanted = ConcurrentHashMap.newKeySet();

        Factory(MemoryBudget budget, IncomingCalls incoming) {
            this.incoming = incoming;
            this.budget = budget;
        }

        void serve(LocalNode local) {
            node.complete(local);
        }

        RemoteCall of(Call<?> call, Ticket ticket) {
            return new RemoteCall(this, UUID.randomUUID().toString(), Wire.write(call), ticket);
        }

        @Override
        public IdentifiedDataSerializable create(int classId) {
            return new RemoteCall(this, "", new byte[0], Ticket.NONE);
        }
    }

    private final Factory home;
    private String id;

    private byte[] json;
    private Ticket ticket;

    private RemoteCall(Factory home, String id, byte[] json, Ticket ticket) {
        this.home = home;
        this.id = id;

        this.json = json;
        this.ticket = ticket;
    }

    /** The message that stops this call's work. It holds no call. */
    RemoteCall cancellation() {
        return new RemoteCall(home, id, new byte[0], Ticket.NONE);
    }

    @Override
    public byte[] call() {
        if (json.length == 0) {
            home.wanted.remove(id);
            return json;
        }
        home.wanted.add(id);
        try (Lease request = home.budget.lease()) {
            request.watchWith(() -> {
                if (!home.wanted.contains(id)) {
                    throw Refusal.abandoned();
                }
            });
            LocalNode node = home.node.get(30, TimeUnit.SECONDS);
            Wire.charge(json, request);
            Call<?> call = Wire.readCall(json);
            return home.incoming.run(() -> Wire.writeResult(
                    call instanceof Call.Change<?> change ? change.make(node, ticket) : node.call(call, request)));
        } catch (TimeoutException | InterruptedException | HazelcastInstanceNotActiveException e) {
            return Wire.writeRefusal(ClusterNode.memberLost());
        } catch (ExecutionException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return Wire.writeRefusal(Failures.toRefusal(e));
        } finally {
            home.wanted.remove(id);
        }
    }

    @Override
    public int getFactoryId() {
        return FACTORY_ID;
    }

    @Override
    public int getClassId() {
        return 1;
    }

    @Override
    public void writeData(ObjectDataOutput out) throws IOException {

        out.writeByteArray(json);
        out.writeString(ticket.name());
        out.writeString(id);
    }

    @Override
    public void readData(ObjectDataInput in) throws IOException {

        json = Objects.requireNonNull(in.readByteArray());
        ticket = new Ticket(Objects.requireNonNull(in.readString()));
        id = Objects.requireNonNull(in.readString());
    }
}
