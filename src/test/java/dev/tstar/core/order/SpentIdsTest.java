package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpentIdsTest {
    private static final int CAPACITY = 40_000;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16_384, CAPACITY, CAPACITY + 1, 2 * CAPACITY + 20_000})
    void aCopyHasTheLatestOldestFirstAndLaterIdsLeaveItAlone(int count) {
        List<Long> added = LongStream.range(0, count).boxed().toList();
        SpentIds ids = new SpentIds(added, CAPACITY);

        List<Long> copy = ids.fingerprints();
        ids.add("OMS", "later");

        assertThat(copy).isEqualTo(added.subList(Math.max(0, count - CAPACITY), count));
    }
}
