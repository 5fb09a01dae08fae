package dev.tstar.core.algo;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Parameter;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuietTickTest {
    private static final int TICKS = 20_000;

    @ParameterizedTest
    @CsvSource({"0, 0", "2, 0.3"})
    void aTickThatSendsNothingAllocatesNothing(String gamma, String slippage) {
        Pit pit = new Pit();
        pit.sell(100, Pit.RESTING.with(Parameter.GAMMA, gamma).with(Parameter.SLIPPAGE, slippage));
        Market market =
                new Markets(List.of(Instrument.future(Pit.ES, Pit.TICK, 750.0, "X")), Tuning.DEFAULT).market(Pit.ES);
        market.book()
                .apply(List.of(new BookChange.Level(Side.SELL, 20_001, 20, 0), bid(0, 18), bid(1, 36), bid(2, 46)));
        List<List<BookChange>> updates = List.of(List.of(bid(1, 35)), List.of(bid(1, 36)));
        Trader trader = market.open(pit.parent());
        ChildActions noneAllowed = new NoneAllowed();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long nowNanos = pit.parent().terms().startNanos();
        long bytes = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int tick = 0; tick < TICKS; tick++) {
                nowNanos += Nanos.MILLISECOND;
                market.book().apply(updates.get(tick % 2));
                market.observe(nowNanos, updates.get(tick % 2));
                trader.decide(nowNanos, noneAllowed);
                nowNanos = Math.min(nowNanos, trader.nextWakeNanos());
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(trader.reading().targetLeftQty()).isLessThan(100);
        assertThat(bytes).isLessThan(TICKS);
    }

    @Test
    void aLegDecidesOnWhatItsBasketMeasured() {
        Pit pit = new Pit();
        pit.sell(100, Pit.RESTING);
        Market market =
                new Markets(List.of(Instrument.future(Pit.ES, Pit.TICK, 750.0, "X")), Tuning.DEFAULT).market(Pit.ES);
        market.book().apply(List.of(new BookChange.Level(Side.SELL, 20_001, 20, 0), bid(0, 18), bid(1, 36)));
        long nowNanos = pit.parent().terms().startNanos();
        JointConditions.LegMarket leg = new JointConditions.LegMarket(pit.parent(), market);
        JointConditions joint = new JointConditions(List.of(leg), null);
        Trader trader = market.open(pit.parent());
        trader.join(joint);
        leg.measure(nowNanos, Long.MAX_VALUE);
        joint.sum(nowNanos);

        market.book().apply(bid(0, 0));
        trader.decide(nowNanos, new NoneAllowed());

        assertThat(trader.reading().midTicks()).isEqualTo(20_000.5);
    }

    private static BookChange bid(int level, long size) {
        return new BookChange.Level(Side.BUY, 20_000L - level, size, 0);
    }

    private record NoneAllowed(long maxQty, long boundTicks) implements ChildActions {
        NoneAllowed() {
            this(0, 0);
        }

        @Override
        public boolean send(Purpose purpose, long qty, long priceTicks) {
            throw new AssertionError("no child is allowed");
        }

        @Override
        public void cancel(Child child) {}
    }
}
