package dev.jumble.api.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jumble.api.SearchRequest;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class JsonCostTest {
    private static final int MANY = 100_000;

    private static String many(String item) {
        return IntStream.range(0, MANY)
                .mapToObj(i -> item.replace("#", Integer.toString(i, 36)))
                .collect(Collectors.joining(","));
    }

    private static long charged(byte[] json) {
        MemoryBudget budget = new MemoryBudget(Long.MAX_VALUE);
        charge(json, budget.lease());
        return budget.used();
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** What stands between the bars is repeated. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "|{}|",
                "|1|",
                "|null|",
                "|{'#':1}|",
                "|{'counts':{'a':999}}|",
                "|{'pattern':[1]}|",
                "{'counts':{|'#':999|}}",
                "{'pattern':[|1|]}",
                "{'composition':{'ranges':[|{}|]}}"
            })
    void aBatchIsChargedAtLeastWhatItKeeps(String shape) {
        String[] parts = shape.split("\\|", -1);
        byte[] json = ("{'queries':[" + parts[0] + many(parts[1]) + parts[2] + "]}")
                .replace('\'', '"')
                .getBytes(UTF_8);
        MemoryBudget budget = new MemoryBudget(Long.MAX_VALUE);
        long before = liveBytes();

        try (Lease lease = budget.lease()) {
            BatchReader reader = new BatchReader(lease);
            try {
                SearchRequest.Batch batch = reader.read(new ByteArrayInputStream(json));

                assertThat(liveBytes() - before).isLessThan(budget.used());
                assertThat(batch.queries()).hasSizeLessThanOrEqualTo(MANY);
            } finally {
                Reference.reachabilityFence(reader);
            }
        }
    }

    @Test
    void punctuationInAStringCostsWhatLettersDo() {
        assertThat(charged(("{\"content\":\"" + "\\\"{[:,".repeat(MANY) + "\"}").getBytes(UTF_8)))
                .isEqualTo(charged(("{\"content\":\"" + "abcdef".repeat(MANY) + "\"}").getBytes(UTF_8)));
    }

    @Test
    void aLetterThatHoldsTheByteOfAQuoteHidesNothing() {
        String json = "{\"%s\":[" + many("{}") + "]}";

        assertThat(charged(json.formatted("Ģ").getBytes(UTF_16BE)))
                .isEqualTo(charged(json.formatted("a").getBytes(UTF_16BE)))
                .isGreaterThan(charged(json.formatted("a").getBytes(UTF_8)));
    }

    @Test
    void anOrdinaryRequestIsFree() {
        assertThat(charged("{\"counts\": {\"A\": 3, \"C\": 1}, \"result\": \"count\"}".getBytes(UTF_8)))
                .isZero();
    }

    @Test
    void keysAreNotKeptAfterTheirRequest() {
        long before = liveBytes();

        for (int i = 0; i < 1000; i++) {
            byte[] json = ("{\"" + i + "k".repeat(40_000) + "\":1}").getBytes(UTF_8);
            Json.read(new ByteArrayInputStream(json), JsonNode.class, Allowance.UNLIMITED);
        }

        assertThat(liveBytes() - before).isLessThan(20 << 20);
    }

    private static void charge(byte[] json, Lease lease) {
        try {
            new JsonCost(new ByteArrayInputStream(json), lease).transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
