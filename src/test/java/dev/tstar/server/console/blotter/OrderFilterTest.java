package dev.tstar.server.console.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.research.tca.Journals;
import dev.tstar.text.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderFilterTest {
    private final Blotter blotter = new Blotter();

    @BeforeEach
    void threeOrders() {
        new Journals()
                .parent("FUND", "alpha", "ES", Side.BUY, 30)
                .fill(Purpose.DUE, 10, "5001", Liquidity.REMOVED)
                .then(new Fact.CancelRequested(0, "P0", "renamed"))
                .after(1)
                .parent("BANK", "beta", "NQ", Side.SELL, 10)
                .fill(Purpose.PASSIVE, 10, "5001", Liquidity.ADDED)
                .finish(Outcome.FILLED, Marks.NONE)
                .after(1)
                .parent("FUND", "=alphabet", "NQ", Side.SELL, 20)
                .then(new Fact.KillSwitchThrown(0, new Scope("FUND", "NQ"), "desk", ""))
                .facts
                .forEach(blotter::apply);
    }

    @ParameterizedTest
    @CsvSource({
        "q=, =alphabet beta alpha",
        "state=live, =alphabet alpha",
        "state=held, =alphabet",
        "state=finished, beta",
        "client=FUND&symbol=NQ, =alphabet",
        "side=buy, alpha",
        "q=ALPHA, =alphabet alpha",
        "id=alpha, alpha",
        "id=P0, alpha",
        "id=renamed, alpha",
        "q=RENAME, alpha",
        "sort=orderQty, beta =alphabet alpha",
        "sort=slippageTicks, beta alpha =alphabet",
        "sort=-slippageTicks, alpha beta =alphabet"
    })
    void choosesAndSorts(String query, String clOrdIds) {
        assertThat(filter(query).apply(blotter.rows()))
                .extracting(OrderRow::clOrdId)
                .containsExactly(clOrdIds.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"symbl=ES, did you mean symbol?", "state=liv, did you mean live?", "sort=colour, choose from acceptedAt"
    })
    void aSlipIsRefusedRatherThanShowingEverything(String query, String advice) {
        assertThatThrownBy(() -> filter(query))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    private static OrderFilter filter(String query) {
        return new OrderFilter(Splitter.on('&').withKeyValueSeparator('=').split(query));
    }
}
