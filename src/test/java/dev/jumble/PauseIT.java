package dev.jumble;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Members that are paused, told to stop, or blind to each other's locks. Starting them is slow, so the stages share them. */
@DisabledOnOs(OS.WINDOWS)
class PauseIT {
    private static final int TEXTS = 24;
    private static final String USED = "jumble_memory_used_bytes";

    /** With one, whatever holds up the connection to a paused member holds up all the others. */
    private static final String ONE_IO_THREAD = "-Dhazelcast.io.thread.count=1";

    /** Long enough to connect to the paused member again, and then to miss a healthy one's heartbeats for 15 seconds. */
    private static final Duration LONG_PAUSE = Duration.ofSeconds(70);

    @TempDir
    Path folder;

    @Test
    void nothingAcknowledgedIsLostAndNothingUnderWayIsCutShort() throws Exception {
        try (Members cluster = new Members(folder, 3, "-Xmx512m", "-XX:TieredStopAtLevel=1", ONE_IO_THREAD)) {
            List<ServiceProcess> members = List.of(cluster.start(0), cluster.start(1), cluster.start(2));
            members.forEach(member -> Members.awaitSettled(member, 3, 0));

            rivalsForOneTextAllHaveTheirTurn(members);
            whatAPausedMemberWasAskedNeverUndoesALaterChange(members.get(0), members.get(1));
            theHealthyMembersTakeChangesThroughALongPause(members.get(0), members.subList(1, 3));
            aLockThatCannotBeSeenIsReported(members.get(1));
            aForwardedCallOutlastsTheSignalToStop(members);
        }
    }

    private static <T> CompletableFuture<T> meanwhile(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    private static Client.Reply patiently(Supplier<Client.Reply> request) {
        List<Client.Reply> last = new ArrayList<>();
        Client.eventually("the answer is not 503", () -> {
            last.add(0, request.get());
            return last.get(0).status() != 503;
        });
        return last.get(0);
    }

    private static void rivalsForOneTextAllHaveTheirTurn(List<ServiceProcess> members) {
        patiently(() -> members.get(0).put("t0", "GATTACAGATTACA")).json();
        IntStream.rangeClosed(1, 12)
                .mapToObj(k -> meanwhile(() ->
                        members.get(k % 3).post("/v1/texts/t0/indexes", "{'type': 'k-encoding', 'k': " + k + "}")))
                .toList()
                .forEach(reply -> reply.join().json());

        assertThat(members.get(0).get("/v1/texts/t0/indexes").json().get("indexes"))
                .hasSize(12);
    }

    /** It is paused as the owner of forwarded deletes, as the sender of uploads, and with deletes unread in its sockets. */
    private static void whatAPausedMemberWasAskedNeverUndoesALaterChange(ServiceProcess paused, ServiceProcess other)
            throws IOException {
        List<String> ids = IntStream.range(0, TEXTS).mapToObj(i -> "t" + i).toList();
        ids.forEach(
                id -> patiently(() -> other.put(id + "?replace=true", "old")).json());
        List<Socket> uploads = new ArrayList<>();
        for (String id : ids.subList(0, 8)) {
            uploads.add(paused.raw(request("PUT", id + "?replace=true", 5) + "sta"));
        }
        paused.get("/v1/cluster").json();

        paused.signal("STOP");
        List<Socket> abandoned = new ArrayList<>(uploads);
        try {
            for (Socket upload : uploads) {
                upload.getOutputStream().write("le".getBytes(StandardCharsets.UTF_8));
            }
            for (String id : ids.subList(8, 16)) {
                abandoned.add(paused.raw(request("DELETE", id, 0)));
            }
            List<CompletableFuture<Client.Reply>> deletes = ids.stream()
                    .map(id -> meanwhile(() -> other.delete("/v1/texts/" + id)))
                    .toList();
            assertThat(deletes.stream().map(reply -> reply.join().status())).contains(503);
            ids.forEach(id ->
                    patiently(() -> other.put(id + "?replace=true", "new")).json());
        } finally {
            paused.signal("CONT");
        }

        for (Socket request : abandoned) {
            assertThat(Client.readAll(request)).startsWith("HTTP/1.1 503");
        }
        Stream.of(other, paused).forEach(member -> Members.awaitSettled(member, 3, TEXTS));
        for (String id : ids) {
            assertThat(patiently(() -> paused.get("/v1/texts/" + id + "/slice"))
                            .json()
                            .get("text")
                            .asString())
                    .isEqualTo("new");
        }
        assertThat(patiently(() -> paused.delete("/v1/texts/t0")).status()).isEqualTo(204);
    }

    private static void theHealthyMembersTakeChangesThroughALongPause(
            ServiceProcess paused, List<ServiceProcess> healthy) throws IOException {
        paused.signal("STOP");
        try {
            LockSupport.parkNanos(LONG_PAUSE.toNanos());
            for (int i = 0; i < TEXTS; i++) {
                assertThat(healthy.get(i % 2)
                                .put("t" + i + "?replace=true", "later")
                                .status())
                        .isIn(200, 201);
            }
        } finally {
            paused.signal("CONT");
        }
        Stream.of(healthy.get(0), paused).forEach(member -> Members.awaitSettled(member, 3, TEXTS));
    }

    private static String request(String method, String target, int length) {
        return method + " /v1/texts/" + target + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: "
                + length + "\r\n\r\n";
    }

    /** A copy in the place of a locked file is what a mount without shared locks shows. */
    private void aLockThatCannotBeSeenIsReported(Client member) throws IOException {
        assertThat(member.get("/actuator/health").body()).contains("\"locksVisible\":true");
        List<Path> locked;
        try (Stream<Path> tenants = Files.list(folder.resolve("data/work"))) {
            locked = tenants.map(tenant -> tenant.resolve("members")).toList();
        }
        for (Path file : locked) {
            Files.copy(Files.move(file, file.resolveSibling("locked")), file);
        }

        assertThat(member.get("/actuator/health").body()).contains("DEGRADED", "\"locksVisible\":false", "nolock");
    }

    /** The search would take hours, so it ends at its own timeout. While it runs, its owner has memory charged for it. */
    private static void aForwardedCallOutlastsTheSignalToStop(List<ServiceProcess> members) {
        patiently(() -> members.get(0).put("slow", ">a\n" + "A".repeat(20_000_000) + "C"))
                .json();
        ServiceProcess owner = members.stream()
                .max(Comparator.comparingDouble(member -> member.metric(USED)))
                .orElseThrow();
        ServiceProcess sender = members.get((members.indexOf(owner) + 1) % 3);
        double atRest = owner.metric(USED);

        CompletableFuture<Client.Reply> forwarded = meanwhile(() ->
                sender.search("slow", "{'counts': {'A': 99999, 'C': 1}, 'engine': 'backward', 'timeoutMs': 15000}"));
        Client.eventually("the search has begun", () -> owner.metric(USED) > atRest || forwarded.isDone());
        owner.terminate();

        forwarded.join().refused(504, "timeout");
        owner.awaitExit();
    }
}
