package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A venue that acknowledges and cancels every child, while the touch flickers. */
class EmptyChildrenTest {
    private final Desk desk = new Desk();
    private final Deque<ScriptedChild> toFill = new ArrayDeque<>();
    private int answered;

    @Test
    void lateFillsCannotTradeTheParentMoreThanAFewTimesOver() {
        desk.send("P", taking(10));

        flicker(15, true);

        assertThat(desk.children).hasSize(3);
        assertThat(desk.parent().filledQty()).isEqualTo(30);
        assertThat(desk.alerts()).contains(Alert.OVERFILL);
    }

    @ParameterizedTest
    @EnumSource(names = {"ARRIVAL", "TWAP", "SWEEP"})
    void theBoundHoldsForParentsThatRestOrSweep(Algo algo) {
        desk.send(
                "P",
                Desk.order(Desk.ES, Side.SELL, 10, null, AlgoParams.of(algo).with(Parameter.MAX_DURATION, "0.2")));

        flicker(25, true);

        assertThat(desk.children.size()).isBetween(1, 20);
        assertThat(desk.parent().filledQty()).isLessThan(40);
    }

    @Test
    void aRestartDoesNotForgetWhatIsExposed() {
        desk.send("P", taking(10));
        flicker(2, false);

        desk.restart();
        flicker(2, false);

        assertThat(desk.children).hasSize(3);
        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).contains("unfilled");
    }

    @Test
    void thePauseGrowsUntilTheBreakerHaltsTheParent() {
        desk.send("P", taking(1000));

        flicker(15, false);

        assertThat(desk.children).hasSize(8);
        assertThat(desk.child(8).order.timeNanos() - desk.child(7).order.timeNanos())
                .isGreaterThanOrEqualTo(4 * Nanos.SECOND);
        assertThat(desk.alerts()).containsExactly(Alert.BREAKER);

        desk.operate(OperatorInput.Action.RESUME);
        desk.pass(1);
        assertThat(desk.children).hasSize(9);
    }

    private void flicker(int seconds, boolean fillsLate) {
        for (int step = 0; step < seconds * 50; step++) {
            while (answered < desk.children.size()) {
                ScriptedChild child = desk.children.get(answered++);
                child.ack().canceled();
                toFill.add(child);
            }
            while (fillsLate
                    && !toFill.isEmpty()
                    && desk.now >= toFill.peek().order.timeNanos() + 4 * Nanos.SECOND) {
                ScriptedChild child = toFill.poll();
                child.fill(child.order.qty());
            }
            desk.book(BID - 1, ASK - step % 2, 100);
            desk.pass(0.02);
        }
    }
}
