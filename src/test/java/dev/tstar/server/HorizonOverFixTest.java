package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.market.Nanos;
import dev.tstar.peer.Fix;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model, as an OMS and a venue see it. */
class HorizonOverFixTest extends Rig {
    /** 2π(L/σ)² for L = 0.445 and 750 a √year of 252 days of 23 hours. */
    private static final double HORIZON_SECONDS = 2 * Math.PI * Math.pow(0.445 / 750, 2) * 252 * 23 * 3600;

    @Test
    void thePapersBookGivesAStraightLine() throws IOException {
        setup.set("ROUTER", "Durability=disk");
        startAndLogOn();
        oms.order("A", SELL_100 + "|1=ACCT");

        for (int second = 1; second <= 46; second++) {
            pass(1);
            assertThat((double) oms.filledQty("A"))
                    .as("at %d s", second)
                    .isCloseTo(100 * second / HORIZON_SECONDS, within(0.51));
        }

        Fix last = oms.await("35=8|39=2");
        assertThat(last.has("14=100|151=0|6=5000|7101=5000.125|7102=4999.68"))
                .as(last.text())
                .isTrue();
        assertThat(Double.parseDouble(last.get(7103))).isCloseTo(HORIZON_SECONDS, within(0.01));
        assertThat(oms.all("35=8").get(0).has("150=0|39=0|11=A")).isTrue();
        assertThat(venue.all("35=D")).isEqualTo(venue.all("35=D|40=2|59=3|54=2|44=5000|1=ACCT"));
        assertThat(venue.filledQty()).isEqualTo(100);
    }

    @Test
    void aBurstOfLiquidityFinishesTheOrderEarly() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        pass(10);
        assertThat(oms.filledQty("A")).isEqualTo(22);

        feed.book("ES", "5000x500", "5000.25x20");
        settle();

        assertThat(oms.filledQty("A")).isEqualTo(100);
    }

    @Test
    void anAdverseMoveSlowsIt() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        pass(10);

        feed.book("ES", "4999.5x18,4999.25x36,4999x46", "4999.75x20");
        pass(40);

        // The premium is now 0.945, and the horizon 208 s.
        assertThat(oms.filledQty("A")).isEqualTo(24);
    }

    @Test
    void theEndTimeCompletesIt() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100 + "|9030=0.25");
        pass(2);
        feed.book("ES", "4998x18,4997.75x36,4997.5x46", "4998.25x20");
        pass(12);
        assertThat(oms.filledQty("A")).isLessThan(100);

        pass(1);

        assertThat(oms.all("35=8|39=2|14=100")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"-3.14159265, 0.2503", "3.14159265, 0.8"})
    void gammaMovesTheHalfwayPoint(String gamma, double shareOfHorizon) throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100 + "|7001=" + gamma);
        settle();

        long halfwayNanos = Nanos.ofSeconds(shareOfHorizon * HORIZON_SECONDS);
        clock.addAndGet(halfwayNanos % Nanos.SECOND);
        pass((int) (halfwayNanos / Nanos.SECOND));

        assertThat(oms.filledQty("A")).isEqualTo(50);
    }

    @Test
    void aSellerBehindAHeavyBidRestsPastTheHorizonAndCrossesWhenTheImbalanceTurns() throws IOException {
        startAndLogOn();
        Fix child = restChild().request();
        pass(10);
        assertThat(child.has("59=0|44=5000.25")).as(child.text()).isTrue();
        assertThat(venue.all("35=D|59=3")).as("crossed, though T* is under 4 s").isEmpty();
        assertThat(venue.all("35=F")).isEmpty();

        feed.book("ES", "5000x5,4999.75x900", "5000.25x900,5000.5x900");
        pass(2);

        assertThat(venue.await("35=F").number(34))
                .isLessThan(venue.await("35=D|59=3|44=5000").number(34));
        assertThat(oms.all("35=8|39=2|14=4|6=5000")).hasSize(1);
    }

    @Test
    void aSpreadFillsAtANegativePrice() throws IOException {
        setup.setInstruments("""
                symbol,tick_size,volatility,type,leg1,leg2,correlation
                ES,0.25,750,,,,
                ES2,0.25,760,,,,
                ES-ES2,0.05,,spread,ES,ES2,0.9
                """);
        feed.book("ES2", "5050x100", "5050.25x100");
        feed.book("ES-ES2", "-50.05x200", "-50x200");
        startAndLogOn();

        oms.send("35=D|11=A|60=20260105-15:00:00|40=1|847=1000|55=ES-ES2|54=1|38=10|7005=N");
        pass(3);

        assertThat(oms.all("35=8|39=2|14=10|6=-50")).hasSize(1);
        assertThat(venue.all("35=D")).isEqualTo(venue.all("35=D|55=ES-ES2|44=-50"));
    }
}
