package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.peer.Oms;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Firms behind one session, told apart by OnBehalfOfCompID(115). */
class HubTest extends Rig {
    private static final String RESTING = "35=D|55=ES|54=2|40=2|44=6000|847=1000|7004=750|38=";

    @Test
    void eachFirmHasItsOwnOrdersAndGetsItsOwnReplies() throws IOException {
        startAndLogOn();
        oms.send(RESTING + "5|11=A|115=FUNDA|116=ann|144=LDN");
        oms.send(RESTING + "6|11=A|115=FUND/B");
        oms.send(RESTING + "7|11=OWN");
        oms.send(RESTING + "8|11=ONLY-A|115=FUNDA");
        String orderId = oms.await("150=0|38=5|128=FUNDA|129=ann|145=LDN").get(37);

        oms.send("35=F|11=C1|41=ONLY-A|115=FUND/B");
        oms.send("35=F|11=C2|41=OWN|115=FUND/B");
        oms.send("35=H|37=" + orderId + "|115=FUND/B");
        oms.send("35=q|11=Q|530=7|115=FUND/B|116=bob");
        oms.send("35=S|115=FUND/B");
        settle();

        assertThat(oms.all("35=9|102=1|128=FUND/B")).hasSize(2);
        assertThat(oms.await("150=I|128=FUND/B").get(39)).isEqualTo("8");
        assertThat(oms.await("35=r|128=FUND/B|129=bob").get(533)).isEqualTo("1");
        assertThat(oms.all("150=4")).singleElement().matches(report -> report.has("38=6|128=FUND/B"));
        assertThat(oms.all("35=j|128=FUND/B")).hasSize(1);
        assertThat(oms.await("11=OWN").get(128)).isEmpty();
    }

    @Test
    void reportsAreRoutedAfterARestartAndTheHubReachesItsFirmsOrders() throws IOException {
        setup.set("COPY", "Role=dropcopy", "SocketAcceptPort=0", "Clients=OMS/FUNDA");
        startAndLogOn();
        oms.send(RESTING + "5|11=A|115=FUNDA|116=ann");
        oms.send(RESTING + "6|11=B|115=FUNDB");
        settle();
        server.close();
        startAndLogOn();
        Oms copy = client("COPY");
        logOn(copy, "COPY", "");

        oms.send("35=F|11=C|41=B");
        oms.send("35=q|11=Q|530=7");

        oms.await("150=4|11=C|128=FUNDB");
        oms.await("150=4|11=A|128=FUNDA|129=ann");
        assertThat(copy.await("150=4").has("11=A|448=OMS/FUNDA")).isTrue();
    }

    @Test
    void aHubsRowLimitsItsFirmsTogetherAndAFirmsRowOnlyTightens() throws IOException {
        setup.setLimits("client,symbol,max_order_qty,max_position\nOMS,*,60,100\nOMS/SMALL,*,10,\nOMS/BIG,*,500,500\n");
        startAndLogOn();

        oms.send(RESTING + "11|11=A|115=SMALL");
        oms.send(RESTING + "61|11=B|115=BIG");
        oms.send(RESTING + "60|11=C|115=BIG");
        oms.send(RESTING + "41|11=D|115=OTHER");
        oms.send(RESTING + "40|11=E|115=OTHER");
        oms.send(RESTING + "1|11=F");
        settle();

        assertThat(oms.all("35=8"))
                .extracting(report -> report.get(58).replaceAll(":.*", ""))
                .containsExactly("MAX_ORDER_QTY", "MAX_ORDER_QTY", "", "MAX_POSITION", "", "MAX_POSITION");
    }

    @Test
    void aHubsRatesAndItsKillSwitchCoverItsFirms() throws IOException {
        setup.setLimits("client,symbol,max_orders_per_second,max_filled_per_minute\nOMS,*,2,15\n");
        startAndLogOn();

        for (String firm : List.of("A", "B", "C")) {
            oms.order("X", "55=ES|54=2|38=8|8816=4990|115=" + firm);
        }
        pass(2);
        oms.order("Y", SELL_100 + "|115=D");

        assertThat(oms.await("150=8|128=C").get(58)).startsWith("MESSAGE_RATE");
        assertThat(oms.await("150=8|128=D").get(58))
                .isEqualTo("KILL_SWITCH: the kill switch is on for client OMS in ES");
    }

    @Test
    void aHubsMessageRateIsSharedByItsFirms() throws IOException {
        setup.setLimits("client,symbol,max_messages_per_second\nOMS,*,2\n");
        startAndLogOn();

        for (String firm : List.of("A", "B", "C")) {
            oms.order("X", "55=ES|54=2|38=1|8816=4990|115=" + firm);
        }
        settle();
        assertThat(venue.all("35=D")).hasSize(2);
        pass(2);

        assertThat(venue.filledQty()).isEqualTo(3);
    }

    @Test
    void anOrderFromJournalFormat1IsReachedByItsFirm() throws IOException {
        Terms terms = new Terms(5, 24_000L, null, clock.get(), clock.get() + Nanos.HOUR, AlgoParams.of(Algo.TWAP));
        Contract contract = new Contract("ES", TickSize.of("0.25"), BigDecimal.valueOf(50), 1, "EXCH");
        try (Journal journal = new FileJournalStore(folder.resolve("state"), Durability.OS)
                .open(status -> {})
                .journal()) {
            journal.append(List.of(new Entry.Happened(
                    new Fact.ParentAccepted(clock.get(), "P1", "OMS", "A", contract, Side.SELL, null, false, terms))));
        }
        startAndLogOn();

        oms.send(RESTING + "5|11=A|97=Y|115=FUNDA");
        oms.send("35=F|11=B|41=A|115=FUNDA");

        oms.await("150=I|37=P1|128=FUNDA");
        oms.await("150=4|37=P1|128=FUNDA");
        assertThat(oms.all("150=0")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"day, 3, 0", "day, 49, 0", "forever, 49, 8"})
    void aClOrdIdMayBeUsedAgainOnAnotherDayOnlyIfItsScopeIsTheDay(String scope, int hoursLater, String execType)
            throws IOException {
        clock.addAndGet(8 * Nanos.HOUR);
        setup.set("OMS", "ClOrdIdScope=" + scope);
        startAndLogOn();
        useIdsOnce();
        oms.send(RESTING + "5|11=A");
        oms.send(RESTING + "5|11=DENIED");
        settle();
        assertThat(oms.all("150=8|103=6")).hasSize(2);

        clock.addAndGet(hoursLater * Nanos.HOUR);
        pass(1);
        oms.send(RESTING + "7|11=A");
        oms.send(RESTING + "7|11=DENIED");
        settle();
        assertThat(oms.all("38=7")).extracting(report -> report.get(150)).containsExactly(execType, execType);

        server.close();
        startAndLogOn();
        oms.send("35=F|11=B|41=A");
        oms.await(scope.equals("day") ? "150=4|38=7" : "35=9");
    }

    private void useIdsOnce() {
        oms.send(RESTING + "5|11=A");
        oms.send("35=F|11=B|41=A");
        oms.send(RESTING + "0|11=DENIED");
    }
}
