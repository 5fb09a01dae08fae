package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A legged spread buys ES and sells NQ, in contracts that have a minimum size. The book of ES is wide, so ES leads. */
class SpreadMinimumSizeTest {
    private static final AlgoParams CROSSING = Desk.crossingTwap(1).with(Parameter.LEGGED, "Y");
    private static final AlgoParams RESTING = Desk.twap(1).with(Parameter.LEGGED, "Y");

    private final Desk desk = new Desk();

    @Test
    void aHedgesRemainderGoesWithTheNextSpread() {
        setMinimums(1, 4);
        send(5, 1, 4, null, CROSSING);
        fillTheFirstHedgeInPart(3);
        desk.trade(65);

        assertThat(childQtys(NQ)).containsExactly(4L, 5L, 4L, 4L, 4L);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(positions()).containsExactly(5L, -20L);
    }

    @Test
    void theLeadLegsRemainderGoesWithTheNextSpread() {
        setMinimums(4, 1);
        send(5, 4, 1, null, CROSSING);
        desk.passUntilAChild(20);
        desk.child(1).fill(1);
        desk.child(1).canceled();
        desk.child(2).fillWhatIsLeft();
        desk.trade(65);

        assertThat(childQtys(ES)).containsExactly(4L, 7L, 4L, 4L, 4L);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(positions()).containsExactly(20L, -5L);
    }

    @Test
    void aRestingChildIsNotCancelledForARemainderThatCouldNotBeSentAgain() {
        setMinimums(4, 1);
        send(5, 4, 1, null, RESTING);
        desk.child(1).ack().fill(1);

        assertThat(desk.toVenue()).containsExactly("D C1 4@991", "D C2 1@1000 IOC");
    }

    @Test
    void aRemainderStartsNoSpreadBeyondTheNetLimitAndIsSaidToHang() {
        setMinimums(1, 4);
        send(5, 1, 4, -2990L, CROSSING);
        fillTheFirstHedgeInPart(3);
        desk.book(1020, 1040, 100);
        desk.trade(20);

        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).contains("net limit");
        assertThat(hangingAlerts())
                .singleElement()
                .asString()
                .contains("bought 1 ES and sold 3 NQ", "the 1 owed in NQ is below the venue's minimum of 4");
        desk.trade(50);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.EXPIRED);
        assertThat(desk.lastReport().cumQty()).isZero();
        assertThat(positions()).containsExactly(1L, -3L);
    }

    @Test
    void theLastSpreadsRemainderEndsTheOrderAndIsNeverOverfilled() {
        setMinimums(1, 4);
        send(1, 1, 4, null, CROSSING);
        fillTheFirstHedgeInPart(3);
        desk.trade(3);

        assertThat(Iterables.getLast(desk.toOms())).isEqualTo("P CANCELED CANCELED 0/0");
        assertThat(desk.lastReport().text()).contains("The leg in NQ ended", "below the venue's minimum of 4");
        assertThat(hangingAlerts()).singleElement().asString().contains("the 1 owed in NQ");
        assertThat(positions()).containsExactly(1L, -3L);
    }

    @Test
    void aLegThatEndsOnItsRemainderLeavesTheOthersTimeToHedge() {
        setMinimums(4, 1);
        send(1, 4, 1, null, CROSSING);
        desk.passUntilAChild(61);
        desk.child(1).fill(3);
        desk.child(1).canceled();
        desk.child(2).canceled();
        desk.book(new FeedInput.Update(NQ, List.of(new BookChange.Clear())));
        desk.pass(4);
        desk.book(Desk.snapshot(NQ, 1000, 1001, 100));
        desk.pass(1);
        desk.children.forEach(ScriptedChild::fillWhatIsLeft);

        assertThat(positions()).containsExactly(3L, -1L);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.CANCELED);
        assertThat(desk.lastReport().text()).contains("The leg in ES ended");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void partialFillsLeaveAtMostTheLastSpreadUndone(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long esMin = 1 + random.nextInt(5);
        long nqMin = 1 + random.nextInt(5);
        long esRatio = esMin + random.nextInt(7);
        long nqRatio = nqMin + random.nextInt(7);
        long qty = 2 + random.nextInt(9);
        setMinimums(esMin, nqMin);
        send(qty, esRatio, nqRatio, null, seed % 2 == 0 ? CROSSING : RESTING);
        int answered = 0;
        for (int step = 0; step < 700; step++) {
            desk.pass(0.1);
            while (answered < desk.children.size()) {
                ScriptedChild child = desk.children.get(answered++);
                // A short fill delays the next child, and after the end time there is no time for that.
                long filledQty = step < 500 ? 1 + random.nextLong(2 * child.order.qty()) : child.order.qty();
                child.fill(Math.min(filledQty, child.order.qty()));
                if (filledQty < child.order.qty()) {
                    child.canceled();
                }
            }
        }

        assertThat(childQtys(ES)).allMatch(childQty -> childQty >= esMin);
        assertThat(childQtys(NQ)).allMatch(childQty -> childQty >= nqMin);
        assertThat(qty * esRatio - positions().get(0)).isBetween(0L, esMin - 1);
        assertThat(qty * nqRatio + positions().get(1)).isBetween(0L, nqMin - 1);
        assertThat(desk.parent().isLive()).isFalse();
        assertThat(desk.parent().filledQty() == qty || !hangingAlerts().isEmpty())
                .isTrue();
    }

    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    private void setMinimums(long esMin, long nqMin) {
        List<Instrument> instruments = desk.settings.instruments().stream()
                .map(each -> switch (each.symbol()) {
                    case ES -> each.withMinQty(esMin);
                    case NQ -> each.withMinQty(nqMin);
                    default -> each;
                })
                .toList();
        desk.settings = EngineSettings.of(instruments, desk.settings.limits());
        desk.book(990, 1010, 100);
        desk.restart();
    }

    private void send(long qty, long esRatio, long nqRatio, Long limit, AlgoParams params) {
        List<OrderRequest.Leg> legs = List.of(
                new OrderRequest.Leg(ContractName.of(ES), Side.BUY, esRatio),
                new OrderRequest.Leg(ContractName.of(NQ), Side.SELL, nqRatio));
        BigDecimal price = limit == null ? null : BigDecimal.valueOf(limit);
        desk.send("P", new OrderRequest("PAIR", Side.BUY, qty, price, null, params, true, legs));
    }

    private void fillTheFirstHedgeInPart(long qty) {
        desk.passUntilAChild(61);
        desk.child(1).fillWhatIsLeft();
        desk.child(2).fill(qty);
        desk.child(2).canceled();
    }

    private List<Long> childQtys(String symbol) {
        return desk.children.stream()
                .filter(child -> child.order.parent().contract().symbol().equals(symbol))
                .map(child -> child.order.qty())
                .toList();
    }

    private List<Long> positions() {
        return List.of(
                desk.engine.ledger().position(OMS, ES).netQty(),
                desk.engine.ledger().position(OMS, NQ).netQty());
    }

    private List<Fact> hangingAlerts() {
        return desk.facts.stream()
                .filter(fact -> fact instanceof Fact.AlertRaised raised && raised.alert() == Alert.LEG_HANGING)
                .toList();
    }
}
