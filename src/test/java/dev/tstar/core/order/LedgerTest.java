package dev.tstar.core.order;

import static org.assertj.core.api.Assertions.assertThat;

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
    void aReadersLedgerKeepsNoSpentIdOldOrNew() {
        Ledger engines = new Ledger();
        engines.apply(denied("old"));

        Ledger readers = Ledger.withoutSpentIds(engines.state());
        readers.apply(denied("new"));

        assertThat(readers.state().spentIds()).isEmpty();
    }

    private static Fact denied(String clOrdId) {
        return new Fact.RequestDenied(0, "OMS", clOrdId, "buy 1", DENIAL);
    }
}
