package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OperatorInput.Action;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.research.tca.Journals;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderRulesTest {
    @ParameterizedTest
    @CsvSource({
        "working, PAUSE CANCEL FINISH",
        "paused, RESUME CANCEL FINISH",
        "halted, PAUSE RESUME CANCEL",
        "parked, PAUSE CANCEL WRITE_OFF",
        "killed, PAUSE CANCEL",
        "ending, ''",
        "finished, ''",
        "finished with a child in doubt, WRITE_OFF"
    })
    void onlyWhatCanTakeEffectIsAllowed(String situation, String allowed) {
        Ledger ledger = ledger(situation);

        assertThat(Arrays.stream(Action.values())
                        .filter(action -> OrderRules.refusal(
                                        ledger.killSwitch(
                                                ledger.parent("P0").client(),
                                                ledger.parent("P0").symbol()),
                                        ledger.parent("P0"),
                                        action)
                                .isEmpty())
                        .map(Action::name)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(allowed);
    }

    @Test
    void aRefusalSaysWhatToDoInstead() {
        Ledger ledger = ledger("killed");

        assertThat(OrderRules.refusal(
                        ledger.killSwitch(
                                ledger.parent("P0").client(),
                                ledger.parent("P0").symbol()),
                        ledger.parent("P0"),
                        Action.RESUME))
                .contains("order 'A' is stopped by the kill switch on everything: lift that first");
    }

    @Test
    void doubtIsShownBeforeAnyOtherReasonToWait() {
        Parent parent = ledger("parked").parent("P0");

        assertThat(Standing.of(parent, new ParentView(null, "the venue", null, true), BestPrices.NONE)
                        .condition())
                .isEqualTo("in-doubt");
    }

    private static Ledger ledger(String situation) {
        Journals journal = new Journals().parent("OMS", "A", "ES", Side.BUY, 10);
        switch (situation) {
            case "paused", "halted", "parked" ->
                journal.then(new Fact.ParentHeld(0, "P0", Hold.valueOf(situation.toUpperCase(Locale.ROOT))));
            case "killed" -> journal.then(new Fact.KillSwitchThrown(0, Scope.EVERYTHING, "desk", ""));
            case "ending" -> journal.then(new Fact.ParentEnding(0, "P0", Outcome.CANCELED, ""));
            case "finished" -> journal.finish(Outcome.EXPIRED, Marks.NONE);
            case "finished with a child in doubt" ->
                journal.then(new Fact.ChildSent(0, "P0", "C", Purpose.DUE, 20_000, 1, Journals.READING))
                        .finish(Outcome.CANCELED, Marks.NONE);
            default -> {}
        }
        Ledger ledger = new Ledger();
        journal.facts.forEach(ledger::apply);
        return ledger;
    }
}
