package dev.tstar.core.algo.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TouchSignalsTest {
    private final TouchSignals signals = new TouchSignals();
    private final Random random = new Random(1);
    private long nowNanos;
    private long bidTicks = 1_000;

    @ParameterizedTest
    @CsvSource({"1, 1", "-1, -1", "0, 0"})
    void theFairPriceLeansAsTheMidHasGoneOnToMove(int ticksAfterHeavyBid, double leanTicks) {
        for (int second = 0; second < 6_000; second++) {
            int heavy = random.nextBoolean() ? 1 : -1;
            show(50 + 40L * heavy, 50 - 40L * heavy);
            bidTicks += (long) ticksAfterHeavyBid * heavy;
        }

        double spanTicks =
                signals.fairPrice().ticks(quote(90, 10)) - signals.fairPrice().ticks(quote(10, 90));
        assertThat(spanTicks / 2).isCloseTo(leanTicks, within(0.25));
    }

    @Test
    void aJumpAcrossABreakTeachesNothing() {
        for (int day = 0; day < 20; day++) {
            for (int second = 0; second < 30; second++) {
                show(90, 10);
            }
            nowNanos += Nanos.HOUR;
            bidTicks += 500;
        }
        show(90, 10);

        assertThat(signals.fairPrice().ticks(quote(90, 10))).isEqualTo(bidTicks + 0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.8})
    void theFillProbabilityBecomesTheShareOfLotsThatWouldHaveFilled(double filledShare) {
        assertThat(signals.fillProbability().of(10, 10)).isEqualTo(0.5);
        for (int round = 0; round < 1_000; round++) {
            show(10, 10);
            if (random.nextDouble() < filledShare) {
                show(
                        10,
                        10,
                        new BookChange.Trade(Side.SELL, bidTicks, 11),
                        new BookChange.Trade(Side.BUY, bidTicks + 1, 11));
            } else {
                // Both touches improve, and leave both imaginary lots behind.
                signals.interrupt();
                signals.observe(nowNanos, new Quote().set(bidTicks - 1, 10, bidTicks + 2, 10), List.of());
                show(10, 10);
            }
        }

        assertThat(signals.fillProbability().of(10, 10)).isCloseTo(filledShare, within(0.08));
    }

    @Test
    void theUsualSpreadWeighsQuotesByHowLongTheyStood() {
        for (int second = 0; second < 100; second++) {
            show(10, 10);
            signals.observe(nowNanos + 1, new Quote().set(bidTicks - 50, 10, bidTicks + 50, 10), List.of());
            signals.observe(nowNanos + 2, quote(10, 10), List.of());
        }

        assertThat(signals.usualHalfSpreadTicks(quote(10, 10))).isEqualTo(0.5);
    }

    private void show(long bidQty, long askQty, BookChange... trades) {
        nowNanos += Nanos.SECOND;
        signals.observe(nowNanos, quote(bidQty, askQty), List.of(trades));
    }

    private Quote quote(long bidQty, long askQty) {
        return new Quote().set(bidTicks, bidQty, bidTicks + 1, askQty);
    }
}
