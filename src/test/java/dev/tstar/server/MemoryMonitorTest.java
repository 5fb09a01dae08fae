package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.tstar.core.market.Nanos;
import dev.tstar.server.MemoryMonitor.Level;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MemoryMonitorTest {
    private final Heap heap = mock();
    private final MemoryMonitor monitor = new MemoryMonitor(heap);
    private double live;
    private double garbage;

    @BeforeEach
    void collectionsTakeATenthOfASecond() {
        when(heap.oldFraction()).thenAnswer(call -> live + garbage);
        when(heap.usedFraction()).thenAnswer(call -> live + garbage);
        doAnswer(call -> {
                    garbage = 0;
                    return 100 * Nanos.MILLISECOND;
                })
                .when(heap)
                .collect();
    }

    @Test
    void aHeapWithRoomIsLeftAlone() {
        assertThat(levelAt(0, 0.79)).isEqualTo(Level.AMPLE);
        verify(heap, never()).collect();
    }

    @Test
    void garbageIsNoReasonToDenyAnOrder() {
        garbage = 0.75;
        assertThat(levelAt(0, 0.2)).isEqualTo(Level.AMPLE);
    }

    @Test
    void memoryStaysLowUntilThereIsClearlyRoomAndIsCollectedSparingly() {
        assertThat(levelAt(0, 0.81)).isEqualTo(Level.LOW);
        assertThat(levelAt(1, 0.81)).isEqualTo(Level.LOW);
        assertThat(levelAt(2, 0.77)).isEqualTo(Level.LOW);
        assertThat(levelAt(4, 0.74)).isEqualTo(Level.AMPLE);
        verify(heap, times(3)).collect();
    }

    @Test
    void onlyAHeapThatStaysFullIsExhausted() {
        assertThat(levelAt(100, 0.95)).isEqualTo(Level.LOW);
        assertThat(levelAt(108, 0.85)).isEqualTo(Level.LOW);
        assertThat(levelAt(116, 0.95)).isEqualTo(Level.LOW);
        assertThat(levelAt(118, 0.95)).isEqualTo(Level.EXHAUSTED);
    }

    private Level levelAt(int seconds, double liveFraction) {
        live = liveFraction;
        return monitor.check(seconds * Nanos.SECOND);
    }
}
