package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A tick on which no leg sends a child allocates nothing. */
class QuietBasketTickTest {
    /** Too few for the compiler to remove an allocation. */
    private static final int TICKS = 1000;

    private static final AlgoParams ARRIVAL = AlgoParams.of(Algo.ARRIVAL)
            .with(Parameter.PASSIVE, "N")
            .with(Parameter.DRIFT, "0.3")
            .with(Parameter.SLIPPAGE, "0.7");
    private static final AlgoParams IN_BASKET =
            ARRIVAL.with(Parameter.BASKET_ID, "B").with(Parameter.BASKET_SIZE, "2");

    private final Desk desk = new Desk();

    @Test
    void inALeggedSpreadThatIsBeyondItsNetLimit() {
        List<OrderRequest.Leg> legs = List.of(
                new OrderRequest.Leg(ContractName.of(ES), Side.BUY, 2),
                new OrderRequest.Leg(ContractName.of(NQ), Side.SELL, 1));
        AlgoParams params = ARRIVAL.with(Parameter.LEGGED, "Y");
        desk.send("P", new OrderRequest("FLY", Side.BUY, 10, BigDecimal.valueOf(990), null, params, true, legs));

        assertTicksAllocateNothing();
    }

    @Test
    void inABasketThatIsBeyondItsLimits() {
        sendBasket();

        assertTicksAllocateNothing();
    }

    @Test
    void inABasketThatWaitsForItsFirstBook() {
        desk.feedAnswers = false;
        desk.restartWith(List.of(Desk.snapshot(ES, Desk.BID, Desk.ASK, 100)));
        sendBasket();

        assertTicksAllocateNothing();
    }

    private void sendBasket() {
        desk.send("P", Desk.order(ES, Side.BUY, 10, 990L, IN_BASKET));
        desk.send("Q", Desk.order(NQ, Side.SELL, 10, 1010L, IN_BASKET));
    }

    private void assertTicksAllocateNothing() {
        List<FeedInput> updates = List.of(offer(99), offer(100));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int tick = 0; tick < TICKS; tick++) {
                desk.now += 1000;
                desk.tell(updates.get(tick % 2));
            }
            bytes = threads.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(desk.parent().isLive()).isTrue();
        assertThat(desk.children).isEmpty();
        assertThat(bytes).isLessThan(TICKS);
    }

    private static FeedInput offer(long size) {
        return new FeedInput.Update(ES, List.of(new BookChange.Level(Side.SELL, Desk.ASK, size, 1)));
    }
}
