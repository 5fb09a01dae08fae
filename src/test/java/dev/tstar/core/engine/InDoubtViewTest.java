package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.TICK;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.market.Side.BUY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the console is told of an order whose child the venue has not accounted for. */
class InDoubtViewTest {
    private final Desk desk = new Desk();

    @Test
    void anOrderIsInDoubtOnceItsVenueIsLost() {
        desk.start(Desk.resting(100)).ack();
        Parent parent = desk.engine.ledger().parents().iterator().next();

        assertInDoubtOnlyAfterALogout(parent);
    }

    @Test
    void aLeggedSpreadIsInDoubtWhileALegIs() {
        desk.settings = EngineSettings.of(
                List.of(Instrument.future("H", TICK, 750.0, VENUE), Instrument.future("M", TICK, 750.0, VENUE)),
                LimitTable.forAll(Limits.DEFAULT));
        desk.book(Desk.snapshot("H", 1000, 1001, 100));
        desk.book(Desk.snapshot("M", 990, 991, 100));
        desk.restart();
        List<OrderRequest.Leg> legs = List.of(new OrderRequest.Leg("H", BUY), new OrderRequest.Leg("M", BUY));
        desk.send(
                "P",
                new OrderRequest(
                        "STRIP", BUY, 400, null, null, Desk.crossingTwap(1).with(Parameter.LEGGED, "Y"), true, legs));
        desk.passUntilAChild(5);

        assertInDoubtOnlyAfterALogout(desk.engine.ledger().parents().stream()
                .filter(Parent::isLeggedSpread)
                .findFirst()
                .orElseThrow());
    }

    private void assertInDoubtOnlyAfterALogout(Parent parent) {
        assertThat(desk.engine.inspect(parent.id()).inDoubt()).isFalse();
        desk.tell(new VenueInput.Down(VENUE));
        assertThat(desk.engine.inspect(parent.id()).inDoubt()).isTrue();
    }
}
