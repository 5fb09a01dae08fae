package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlertLogTest {
    private final Ledger ledger = new Ledger();

    @Test
    void aFloodOfOneKindWashesNoOtherAway() {
        raise(ledger, Alert.OVERFILL);
        IntStream.rangeClosed(0, AlertLog.MAX_OF_A_KIND).forEach(i -> raise(ledger, Alert.UNFILLED));

        assertThat(ledger.alerts().newestFirst())
                .hasSize(AlertLog.MAX_OF_A_KIND + 1)
                .extracting(item -> item.raised().id())
                .endsWith(3L, 1L);
    }

    @Test
    void aSnapshotKeepsTheFirstAcknowledgementAndTheNumbering() {
        raise(ledger, Alert.PARKED);
        raise(ledger, Alert.OVERFILL);
        ledger.apply(new Fact.AlertsAcknowledged(5, "ann", List.of(1L, 9L)));
        ledger.apply(new Fact.AlertsAcknowledged(6, "bo", List.of(1L)));

        Ledger restored = new Ledger(ledger.state());
        raise(restored, Alert.SESSION);

        assertThat(restored.alerts().lastId()).isEqualTo(3);
        assertThat(restored.alerts().newestFirst())
                .extracting(AlertLog.Item::acknowledgement)
                .containsExactly(null, null, new AlertLog.Acknowledgement(5, "ann"));
    }

    private static void raise(Ledger ledger, Alert alert) {
        ledger.apply(ledger.alerts().next(0, alert, null, ""));
    }
}
