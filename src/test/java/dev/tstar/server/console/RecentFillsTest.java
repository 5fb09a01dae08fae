package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.audit.OrderChoice;
import dev.tstar.research.tca.Journals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecentFillsTest {
    private final Journals journal = new Journals();
    private final List<Long> readSinceNanos = new ArrayList<>();
    private long nowNanos;
    private final RecentFills fills = new RecentFills(() -> nowNanos, (sinceNanos, reader) -> {
        readSinceNanos.add(sinceNanos);
        journal.facts.stream().filter(fact -> fact.timeNanos() >= sinceNanos).forEach(reader);
    });

    @ParameterizedTest
    @CsvSource({"2, false", "30, false", "2000, true"})
    void theWholeJournalIsReadOnlyForAVeryOldOrder(int ageHours, boolean whole) throws IOException {
        fillAnOrderAfter(ageHours);

        assertThat(fills.find(OrderChoice.ALL, null).matched()).isEqualTo(1);
        assertThat(readSinceNanos.contains(0L)).isEqualTo(whole);
    }

    @Test
    void theJournalIsReadAgainOnlyAfterAFillHoweverManyAsk() throws IOException {
        fillAnOrderAfter(2);
        OrderChoice bob = new OrderChoice("BOB", null, null, null);

        for (int i = 0; i < 3; i++) {
            assertThat(fills.find(OrderChoice.ALL, null).matched()).isEqualTo(1);
            assertThat(fills.find(bob, null).matched()).isZero();
        }
        assertThat(readSinceNanos).hasSize(2);

        fills.durable(journal.fill(Purpose.DUE, 1, "5000", Liquidity.REMOVED).facts);
        assertThat(fills.find(OrderChoice.ALL, null).matched()).isEqualTo(2);
    }

    private void fillAnOrderAfter(int hours) {
        journal.parent("ALICE", "A1", "ES", Side.BUY, 4)
                .after(hours * 3600L)
                .fill(Purpose.DUE, 1, "5000", Liquidity.REMOVED);
        nowNanos = Journals.START + (hours + 1) * Nanos.HOUR;
    }
}
