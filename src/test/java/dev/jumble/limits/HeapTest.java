package dev.jumble.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapTest {
    @ParameterizedTest
    @CsvSource({
        "1000,1048576,1000",
        "524272,1048576,524272",
        "524273,1048576,1048576",
        "1048576,1048576,2097152",
        "9000000,0,9000000"
    })
    void anArrayOfOverHalfARegionTakesWholeRegions(long bytes, long region, long taken) {
        assertThat(Heap.footprint(bytes, region)).isEqualTo(taken);
    }

    @Test
    void anArrayThatTheHeapCannotPlaceIsARefusalThatChargesNothing() {
        MemoryBudget budget = new MemoryBudget(Long.MAX_VALUE);
        // HotSpot makes no array this long, whatever the heap.
        assertThatThrownBy(() -> budget.lease().longs(Integer.MAX_VALUE))
                .isInstanceOf(Refusal.class)
                .hasMessageMatching("The heap has no gap of 16\\.\\d\\d GB .*")
                .hasMessageContainingAll("mvn spring-boot:run -Dheap=", "java -Xmx");
        assertThat(budget.used()).isZero();
    }
}
