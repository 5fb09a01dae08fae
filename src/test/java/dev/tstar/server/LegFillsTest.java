package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.peer.Fix;
import dev.tstar.peer.Oms;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The venue's fills in the legs of a listed spread, for the sessions that ask for them. */
class LegFillsTest extends Rig {

    @Test
    void legsAreReportedOnceInOurPricesAndOnlyWhereAskedFor() throws IOException {
        setup.setInstruments("""
                symbol,type,tick_size,multiplier,volatility,leg1,leg2,price_factor
                ES,future,0.25,50,750,,,
                ES2,future,0.25,50,750,,,0.01
                CAL,spread,0.05,50,30,ES,ES2,
                """);
        feed.book("ES2", "505000x10", "505025x10");
        feed.book("CAL", "-50.05x10", "-50x10");
        setup.set("OMS", "LegFills=Y");
        setup.set("COPY", "Role=dropcopy", "SocketAcceptPort=0");
        startAndLogOn();
        Oms copy = client("COPY");
        logOn(copy, "COPY", "");
        oms.order("A", "55=CAL|54=1|38=2|8816=-49|115=FUNDA");
        String orderId = oms.await("35=8|39=2|442=3").get(37);
        String leg = "35=8|442=2|39=2|32=2|11=" + venue.await("35=D").get(11);

        venue.send(leg + "|150=F|17=X|55=ES|54=1|31=5000.25");
        venue.send(leg + "|150=F|17=X|55=ES|54=1|31=5000.25");
        venue.send(leg + "|150=F|17=X|55=?|54=2|31=505025");
        venue.send(leg + "|150=H|17=Y|19=X|55=ES2|54=2|31=505025");
        venue.send(leg + "|150=F|17=Z|55=ES|54=1|31=none");
        settle();

        List<Fix> legs = oms.all("442=2|11=A|128=FUNDA|32=2|37=" + orderId);
        assertThat(legs)
                .extracting(
                        report -> report.get(150) + " " + report.get(55) + " " + report.get(54) + " " + report.get(31))
                .containsExactly("F ES 1 5000.25", "F ES2 2 5050.25", "H ES2 2 5050.25");
        assertThat(legs.get(2).get(19))
                .isEqualTo(legs.get(1).get(17))
                .isNotEqualTo(legs.get(0).get(17));
        assertThat(copy.all("150=F")).singleElement().matches(report -> report.has("55=CAL"));
        assertThat(alerts()).isEmpty();
    }
}
