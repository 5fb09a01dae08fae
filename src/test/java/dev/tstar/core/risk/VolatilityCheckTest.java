package dev.tstar.core.risk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.cli.Run;
import dev.tstar.core.market.TickSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolatilityCheckTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            an index in price units,      750,  0.25,     5000, false
            an index in percent,          15,   0.25,     5000, true
            an index as a fraction,       0.15, 0.25,     5000, true
            an index with no price known, 15,   0.25,     0,    true
            a note,                       6.5,  0.015625, 110,  false
            a short rate,                 0.8,  0.005,    96,   false
            crude as a fraction,          0.35, 0.01,     70,   true
            a currency in percent,        8,    0.00005,  1.1,  true
            """)
    void onlyAnImplausibleOneDrawsAWarning(String what, double volatility, String tick, double price, boolean warns) {
        assertThat(VolatilityCheck.warning(volatility, TickSize.of(tick), price).isPresent())
                .isEqualTo(warns);
    }

    @Test
    void planWarnsAndStillPlans() {
        Run run = Run.of("plan --side S --qty 9 --tick 0.25 --bids 5000x5 --asks 5000.25x5 --volatility 15 --minutes 1h"
                .transform(line -> (Object[]) line.split(" ")));

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("--volatility 15 looks like a percentage", "would be 750");
    }

    @ParameterizedTest
    @CsvSource({"450, 450.5", "1, 1.5", "-10, -9.5"})
    void planDoesNotWarnOfACheapContractOrASpread(String bid, String ask) {
        Run run = Run.of("plan --side S --qty 9 --tick 0.5 --bids %sx5 --asks %sx5 --volatility 45"
                .formatted(bid, ask)
                .transform(line -> (Object[]) line.split(" ")));

        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
    }
}
