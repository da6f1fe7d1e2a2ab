package dev.jumble.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.Client;
import dev.jumble.Samples;
import dev.jumble.index.kencoding.KEncoding;
import dev.jumble.ingest.TextReader;
import dev.jumble.ingest.Uploads;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.registry.ResidentIndex.State;
import dev.jumble.store.TextStore;
import dev.jumble.store.Ticket;
import dev.jumble.text.Alphabet;
import dev.jumble.text.Region;
import dev.jumble.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a registry holds, it holds again after a restart. */
class RestartTest {
    private static final long AMPLE = 1L << 30;
    private static final int LENGTH = 200_000;

    /** Its build takes more than twice its result. */
    private static final String WIDE = "type=k-encoding;k=12";

    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

    private enum Cache {
        WHOLE,
        OFF,
        MISSING,
        DAMAGED
    }

    @TempDir
    Path directory;

    private final class Run implements AutoCloseable {
        final TextStore store = TextStore.open(directory, List.of());
        final BuildWorkers workers;
        final MemoryBudget budget;
        final TextRegistry registry;

        Run(long bytes, boolean caching, int builders) throws IOException {
            budget = new MemoryBudget(bytes);
            workers = new BuildWorkers(builders, 64);
            registry = new TextRegistry(store, budget, workers, Placement.alone(), caching);
        }

        Run open() {
            registry.open();
            return this;
        }

        void put(String id, Text text, String... indexes) {
            try (Lease lease = budget.lease()) {
                registry.put(id, text, lease, true, Ticket.NONE);
            }
            for (String index : indexes) {
                registry.createIndex(id, () -> StoredDefinition.read(index), Ticket.NONE);
            }
        }

        /** Waits until the background is at rest, and returns the state of each index. */
        List<State> settled() {
            Client.eventually(
                    "all indexes have ended",
                    () -> states().allMatch(state -> state == State.READY || state == State.FAILED)
                            && workers.building() + workers.queued() == 0
                            && workers.awaitReads()
                            && states().allMatch(state -> state == State.READY || state == State.FAILED));
            return states().toList();
        }

        Stream<State> states() {
            return registry.residents().stream()
                    .flatMap(text -> text.indexes().stream())
                    .map(index -> index.status().state());
        }

        long[] ranks(String id) {
            KEncoding index =
                    (KEncoding) registry.get(id).index("k-encoding-12").status().index();
            return index.ranks(new Region(0, 1000));
        }

        @Override
        public void close() {
            workers.close();
            store.close();
        }
    }

    private Run start(long bytes, boolean caching) throws IOException {
        return new Run(bytes, caching, 2).open();
    }

    private static Text dna(int seed, int length) {
        return Samples.text(
                Alphabet.DNA,
                new Random(seed)
                        .ints(length, 0, 4)
                        .mapToObj(code -> "ACGT".substring(code, code + 1))
                        .collect(Collectors.joining()));
    }

    private List<Path> caches() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(file -> file.toString().endsWith(".cache"))
                    .sorted()
                    .toList();
        }
    }

    private static void damage(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
    }

    @ParameterizedTest
    @EnumSource
    void aFullNodeComesBackWhole(Cache cache) throws IOException {
        long held;
        long[] ranks;
        try (Run first = start(AMPLE, cache != Cache.OFF)) {
            IntStream.range(0, 3).forEach(i -> first.put("indexed" + i, dna(i, LENGTH), WIDE, "type=k-encoding;k=2"));
            IntStream.range(0, 8).forEach(i -> first.put("plain" + i, dna(i, LENGTH)));
            first.settled();
            held = first.budget.used();
            ranks = first.ranks("indexed1");
        }
        assertThat(caches()).hasSize(cache == Cache.OFF ? 0 : 6);
        for (Path file : caches()) {
            if (cache == Cache.MISSING) {
                Files.delete(file);
            } else if (cache == Cache.DAMAGED) {
                damage(file);
            }
        }

        try (Run second = start(held + LENGTH / 10, cache != Cache.OFF)) {
            assertThat(second.settled()).hasSize(6).containsOnly(State.READY);
            assertThat(second.registry.problems()).isEmpty();
            assertThat(second.registry.residents()).hasSize(11);
            assertThat(second.budget.used()).isEqualTo(held);
            assertThat(second.ranks("indexed1")).isEqualTo(ranks);
        }
    }

    @Test
    void aTextThatNeedsRoomToLoadGetsItBeforeTheOthersFillIt() throws IOException {
        long held;
        try (Run first = start(AMPLE, true)) {
            first.put("hungry", dna(1, LENGTH / 2));
            first.put("plain", dna(0, LENGTH));
            held = first.budget.used();
        }

        try (Run second = new Run(held + LENGTH / 10, true, 1)) {
            IndexKeeper noIndexes = new IndexKeeper(second.store, second.budget, second.workers, null);
            Holdings holdings = new Holdings(withHungryLoad(second.store), second.budget, false, noIndexes);
            Loader loader = new Loader(second.store, second.budget, Placement.alone(), holdings);
            loader.load(List.of("plain"));
            loader.load(List.of("hungry"));
            assertThat(holdings.residents()).hasSize(1);

            loader.loadTheLeftOutFirst();
            assertThat(holdings.residents()).hasSize(2);
        }
    }

    /** How much a real load takes in passing depends on the collector, so this one takes a known amount. */
    private static TextStore withHungryLoad(TextStore store) {
        return (TextStore) Proxy.newProxyInstance(
                TextStore.class.getClassLoader(), new Class<?>[] {TextStore.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(store, arguments);
                    if (method.getName().equals("load") && arguments[0].equals("hungry")) {
                        ((Lease) arguments[1]).charge(LENGTH / 4);
                    }
                    return result;
                });
    }

    @ParameterizedTest
    @EnumSource(names = {"WHOLE", "OFF"})
    void anIndexThatDoesNotFitCostsNoTextAndIsReportedUntilItDoes(Cache cache) throws IOException {
        long texts;
        try (Run first = start(AMPLE, cache != Cache.OFF)) {
            Text plain = dna(1, 8 * LENGTH);
            IntStream.range(0, 10).forEach(i -> first.put("plain" + i, plain));
            first.put("indexed", dna(0, LENGTH));
            texts = first.budget.used();
            first.registry.createIndex("indexed", () -> StoredDefinition.read(WIDE), Ticket.NONE);
            first.settled();
        }

        try (Run second = start(texts + LENGTH, cache != Cache.OFF)) {
            assertThat(second.settled()).containsExactly(State.FAILED);
            assertThat(second.registry.residents()).hasSize(11);
            assertThat(second.registry.problems().get("indexed")).contains("k-encoding-12", "did not come back");

            IntStream.range(0, 10).forEach(i -> second.registry.delete("plain" + i, Ticket.NONE));
            second.registry.mend();
            assertThat(second.settled()).containsExactly(State.READY);
            assertThat(second.registry.problems()).isEmpty();
        }
    }

    @Test
    void aCacheIsReadWhileTheBuildersAreBusy() throws IOException {
        try (Run first = start(AMPLE, true)) {
            first.put("a", dna(1, 2000), WIDE, "type=jumbled;maxLength=8");
            first.settled();
        }

        try (Run second = new Run(AMPLE, true, 1)) {
            Semaphore never = new Semaphore(0);
            second.workers.build(null, never::acquireUninterruptibly);
            second.open();

            assertThat(second.states()).containsExactly(State.READY, State.READY);
            never.release();
        }
    }

    @Test
    void aCacheOfAnotherGenerationOrIndexIsNotBelieved() throws IOException {
        long[] ranks;
        try (Run first = start(AMPLE, true)) {
            first.put("a", dna(1, 2000), WIDE);
            first.settled();
            byte[] outdated = Files.readAllBytes(caches().get(0));
            first.put("a", dna(2, 2000), WIDE, "type=k-encoding;k=2");
            first.settled();
            ranks = first.ranks("a");
            Files.write(caches().get(1), Files.readAllBytes(caches().get(0)));
            Files.write(caches().get(0), outdated);
        }
        for (Path file : caches()) {
            Files.setLastModifiedTime(file, LONG_AGO);
        }

        try (Run second = start(AMPLE, true)) {
            assertThat(second.settled()).containsExactly(State.READY, State.READY);
            assertThat(second.ranks("a")).isEqualTo(ranks);
            assertThat(caches()).hasSize(2).noneMatch(file -> file.toFile().lastModified() == LONG_AGO.toMillis());

            second.registry.deleteIndex("a", "k-encoding-2", Ticket.NONE);
            assertThat(caches()).hasSize(1);
            second.registry.delete("a", Ticket.NONE);
            assertThat(caches()).isEmpty();
            assertThat(second.budget.used()).isZero();
        }
    }

    private static Text read(String file) throws IOException {
        return new TextReader(10_000)
                .read(new ByteArrayInputStream(file.getBytes(UTF_8)), Uploads.AUTO, "a", Allowance.UNLIMITED);
    }

    @Test
    void theSameContentBringsItsTitlesAndWarningsAndKeepsTheIndexes() throws IOException {
        Text relabelled = read(">r " + "long ".repeat(50) + "description\nGATTACAGATTACA\n");
        try (Run first = start(AMPLE, true)) {
            first.put("a", read("skipped\n>r old\nGATTACAGATTACA\n"), WIDE);
            first.settled();
            ResidentIndex index = first.registry.get("a").index("k-encoding-12");
            assertThat(first.registry.get("a").text().provenance().warnings()).isNotEmpty();
            first.put("a", relabelled);
            assertThat(first.registry.get("a").indexes()).containsExactly(index);
            assertThat(first.states()).containsExactly(State.READY);
            assertThat(first.registry.get("a").text().provenance().warnings()).isEmpty();
            assertThat(first.registry.get("a").text().records().description(0)).endsWith("description");
        }
        try (Run second = start(AMPLE, true)) {
            assertThat(second.states()).containsExactly(State.READY);
            assertThat(second.registry.get("a").text().hasLabelsOf(relabelled)).isTrue();
            second.put("a", read(">r\nGATTACAGATTACA\n"));
            second.registry.delete("a", Ticket.NONE);
            assertThat(second.budget.used()).isZero();
        }
    }

    private static int lowerCase(ResidentText text) {
        return text.text().segments().get(0).lowerCase().before((int)
                text.text().length());
    }

    @Test
    void theSameContentBringsItsSoftMaskAndIsChargedForIt() throws IOException {
        long masked;
        try (Run first = start(AMPLE, true)) {
            first.put("a", read(">r\n" + "GATTACA".repeat(1000)), WIDE);
            first.settled();
            first.put("a", read(">r\n" + "GAttaCA".repeat(1000)));
            masked = first.budget.used();

            assertThat(lowerCase(first.registry.get("a"))).isEqualTo(3000);
            assertThat(first.states()).containsExactly(State.READY);
        }
        try (Run second = start(AMPLE, true)) {
            assertThat(second.settled()).containsExactly(State.READY);
            assertThat(lowerCase(second.registry.get("a"))).isEqualTo(3000);
            assertThat(second.budget.used()).isEqualTo(masked);

            second.put("a", read(">r\n" + "GATTACA".repeat(1000)));

            assertThat(lowerCase(second.registry.get("a"))).isZero();
            assertThat(second.budget.used()).isLessThan(masked - 8000);
        }
    }

    @Test
    void aMemberSeesTheTitlesAndTheSoftMaskThatAnotherStored() throws IOException {
        try (Run member = start(AMPLE, true)) {
            member.put("a", read(">r old\nGATTACAGATTACA\n"), WIDE);
            member.settled();
            Holdings holdings = new Holdings(
                    member.store,
                    member.budget,
                    true,
                    new IndexKeeper(
                            member.store,
                            member.budget,
                            member.workers,
                            new IndexMaker(
                                    new IndexCache(member.store, member.budget, true),
                                    member.budget,
                                    member.workers,
                                    null)));
            assertThat(holdings.isCurrent((ResidentText) holdings.sync("a"))).isTrue();
            member.put("a", read(">r new\nGATTACAGATTACA\n"));
            assertThat(holdings.isCurrent(member.registry.get("a"))).isTrue();
            ResidentText seen = (ResidentText) holdings.sync("a");
            assertThat(seen.text().records().description(0)).isEqualTo("new");
            assertThat(seen.indexes()).hasSize(1);

            member.put("a", read(">r new\nGATTacaGATTACA\n"));

            assertThat(holdings.isCurrent(seen)).isFalse();
            assertThat(lowerCase((ResidentText) holdings.sync("a"))).isEqualTo(3);
        }
    }
}
