package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.EvictingQueue;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final Denial DENIAL = new Denial(Denial.Code.TOO_LATE, "it has filled");

    @Test
    void onlyTheOldestSpentIdIsForgottenAtTheLimit() {
        Ledger ledger = new Ledger();

        for (int id = 0; id <= SpentIds.CAPACITY; id++) {
            ledger.apply(denied("id" + id));
        }

        assertThat(ledger.isUsed("OMS", "id0")).isFalse();
        assertThat(ledger.isUsed("OMS", "id1")).isTrue();
        assertThat(ledger.isUsed("OMS", "id" + SpentIds.CAPACITY)).isTrue();
    }

    @Test
    void spentIdsKeepTheirOrderAsTheRingGoesRound() {
        Random random = new Random(1);
        SpentIds ids = new SpentIds(List.of(), 50);
        Queue<String> latest = EvictingQueue.create(50);

        for (int i = 0; i < 5_000; i++) {
            String id = "id" + random.nextInt(120);
            assertThat(ids.contains("OMS", id)).isEqualTo(latest.contains(id));
            if (!latest.contains(id)) {
                latest.add(id);
            }
            ids.add("OMS", id);
            ids = i % 77 == 0 ? new SpentIds(ids.fingerprints(), 50) : ids;
        }
    }

    @Test
    void aReadersLedgerKeepsNoSpentIdOldOrNew() {
        Ledger engines = new Ledger();
        engines.apply(denied("old"));

        Ledger readers = Ledger.forConsole(engines.state());
        readers.apply(denied("new"));

        assertThat(readers.state().spentIds()).isEmpty();
    }

    private static Fact denied(String clOrdId) {
        return new Fact.RequestDenied(0, "OMS", clOrdId, "buy 1", DENIAL);
    }
}
