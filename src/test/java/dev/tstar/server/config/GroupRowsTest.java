package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.risk.LimitTable;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupRowsTest {
    private static final String HEAD =
            "client,symbol,product,account,max_position,collar_ticks,max_price_through_percent~*,*,*,,,,5%~";

    @TempDir
    Path path;

    @Test
    void aRowForAProductOrAnAccountHoldsBesideTheClients() {
        LimitTable limits = load("OMS,*,ES,,500,,~,,,A1,20,,", 750).limits();

        assertThat(limits.groups())
                .extracting(group -> group.describe() + " " + group.maxPosition())
                .containsExactly("client OMS, product ES 500", "account A1 20");
        assertThat(limits.find("OMS", "ESH7").orElseThrow().maxPriceThroughPercent())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *,*,es,,5,,            | limits.csv:3: product 'es' is not in the product column
            *,*,ES,,5,3,           | collar_ticks '3' cannot be set for a product
            *,*,ES,,,,             | must set one of
            *,*,,A1 A2,5,,         | must be one account
            *,ESH7,NQ,,5,,         | is not the product of ESH7
            *,*,ES,,5,,~,,ES,,6,,  | product ES is already on line 3
            """)
    void aRowThatWouldNotDoWhatItSaysIsAFault(String row, String fault) {
        assertThatThrownBy(() -> load(row, 750)).hasMessageContaining(fault);
    }

    @Test
    void anAccountThatNoOrderCanHaveGetsANote() {
        String rows = "client,symbol,account,accounts,max_position~*,*,,FUND7 FUND8,~*,*,FUND8,,5~*,*,fund7,,5";

        assertThat(new Folder(path).limits(rows).load().notes())
                .singleElement()
                .asString()
                .contains("the account 'fund7' has limits, but is in no list", "did you mean FUND7");
    }

    @Test
    void aVolatilityInPercentGetsANote() {
        assertThat(load("", 750).notes()).isEmpty();
        assertThat(load("", 15).notes())
                .singleElement()
                .asString()
                .contains("for ESH7, the volatility 15 looks like a percentage");
    }

    private RouterConfig load(String rows, int volatility) {
        return new Folder(path)
                .instruments("symbol,tick_size,product,maturity,volatility~ESH7,0.25,ES,202703," + volatility)
                .limits(HEAD + rows)
                .load();
    }
}
