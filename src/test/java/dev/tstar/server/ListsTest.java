package dev.tstar.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.peer.StockOms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quickfix.ConfigError;
import quickfix.DataDictionary;

/** Lists, baskets and legged spreads, over real sockets. */
class ListsTest extends Rig {
    private static final String TWAP = "|40=1|847=1008|9030=0.1|7005=N";
    private static final String BUY_ES = "|11=A|67=1|55=ES|54=1|38=6" + TWAP;
    private static final String SELL_NQ = "|11=B|67=2|55=NQ|54=2|38=12" + TWAP;
    private static final String LIST = "35=E|66=L|394=3|68=2|73=2";

    @BeforeEach
    void listTwoContracts() {
        setup.setInstruments("symbol,tick_size,multiplier,volatility\nES,0.25,50,750\nNQ,0.25,20,750\n");
        feed.book("NQ", "9000x50", "9000.25x50");
    }

    @Test
    void aListInFragmentsIsWorkedToItsEndAcrossRestarts() throws IOException {
        startAndLogOn();
        oms.send("35=E|115=FUND|116=ann|66=L|68=2|893=N|73=1" + BUY_ES);
        oms.await("35=N|66=L|429=1|431=2|68=2|73=1|11=A|39=A|128=FUND");
        restart();
        oms.send("35=E|115=FUND|116=ann|66=L|68=2|893=Y|73=1" + SELL_NQ);
        oms.await("35=N|66=L|429=1|431=3|73=2");
        pass(3);
        assertThat(venue.filledQty()).isBetween(6L, 15L);
        restart();
        oms.send("35=E|97=Y|115=FUND|66=L|68=2|893=Y|73=1" + SELL_NQ);
        oms.send("35=M|66=L|115=OTHER");
        pass(5);

        oms.await("35=N|429=2|431=3|128=FUND");
        oms.await("35=N|429=2|431=7|73=0|128=OTHER");
        assertThat(oms.all("35=N|429=5"))
                .singleElement()
                .matches(end -> end.has("431=6|14=6|14=12|6=5000.25|6=9000|128=FUND|129=ann"));
        assertThat(oms.all("35=8")).allMatch(report -> report.has("66=L|128=FUND"));
        assertThat(venue.filledQty()).isEqualTo(18);
    }

    @ParameterizedTest
    @EnumSource
    void stockEnginesAcceptEveryListStatus(FixVersion version) throws Exception {
        String[] keys = {"BeginString=" + version.beginString(), "AlgoReportTags=N"};
        setup.set("OMS", keys);
        setup.set("COPY", keys);
        setup.set("COPY", "Role=dropcopy", "SocketAcceptPort=0");
        DataDictionary published = new DataDictionary(
                new ByteArrayInputStream(Dictionaries.xml(version).getBytes(UTF_8)));
        String leg = "|11=%s|67=1|55=%s|54=1|38=5|40=2|44=1|847=1000|957=1|958=Gamma|960=-1|7012=0.2";
        start();
        try (StockOms copy = stock("COPY", version);
                StockOms stock = stock("OMS", version)) {
            stock.send(LIST + leg.formatted("A", "ES") + leg.formatted("B", "NQ"), published);
            stock.await("35=N|429=1|431=3");
            stock.send("35=M|66=L");
            stock.send("35=K|66=L");
            stock.await("35=N|429=5|431=6|39=4|84=5");
            stock.send("35=K|66=NONE");
            stock.send(LIST.replace("=L", "=M") + leg.formatted("C", "ES") + leg.formatted("D", "NOPE"), published);
            stock.await("35=8|11=C|66=M|39=8");

            assertThat(stock.all("35=N"))
                    .extracting(list -> list.get(429) + "/" + list.get(431))
                    .containsExactly("1/3", "2/3", "2/4", "5/6", "2/7", "1/7");
            copy.await("35=N|66=M|431=7|115=OMS");
            assertThat(copy.all("35=N")).hasSize(3);
        }
    }

    @Test
    void whateverIsWrongWithAListDeniesAllOfIt() throws IOException {
        Map<String, String> faults = Map.of(
                LIST + BUY_ES + SELL_NQ.replace("38=12", "38=x"), "its leg 0B was denied: OrderQty(38) must be",
                LIST + BUY_ES + SELL_NQ + "|7012=0.5", "MaxLegging(7012) must be the same",
                LIST.replace("68=2", "68=1") + BUY_ES + SELL_NQ, "TotNoOrders(68) is 1, but 2 orders came",
                LIST.replace("68=2", "68=3|893=Y") + BUY_ES + SELL_NQ, "TotNoOrders(68) is 3, but 2 orders came",
                LIST.replace("68=2", "68=51") + BUY_ES + SELL_NQ, "TotNoOrders(68) must be a whole number from 1 to 50",
                LIST.replace("73=2", "73=3") + BUY_ES + SELL_NQ, "NoOrders(73) says 3 entries",
                LIST + BUY_ES + SELL_NQ + "|433=2", "UNSUPPORTED: ListExecInstType(433)",
                LIST + BUY_ES + SELL_NQ + "|1385=1", "(1385) asks for contingent orders");
        startAndLogOn();
        faults.forEach((list, reason) -> {
            String id = list.contains("38=x") ? "0" : "L" + oms.nextOut();
            oms.send(list.replace("66=L", "66=" + id).replace("|11=", "|11=" + id));
            settle();

            assertThat(oms.all("35=N|66=" + id + "|431=7|73=2"))
                    .singleElement()
                    .satisfies(status -> assertThat(status.get(444)).contains(reason));
            assertThat(oms.all("35=8|66=" + id))
                    .extracting(report -> report.get(39))
                    .containsExactly("8", "8");
        });
        pass(2);
        assertThat(venue.all("35=D")).isEmpty();
    }

    @Test
    void aListOfHundredsOfOrdersIsRejectedUnread() throws IOException {
        startAndLogOn();

        oms.send("35=E|66=L|68=2|73=501" + "|11=A".repeat(501));

        oms.await("35=3|371=73|373=5");
    }

    @Test
    void aListIsRejectedIfItsLastFragmentNeverComesAndAReusedIdHarmsNothing() throws IOException {
        startAndLogOn();
        oms.send("35=E|66=SHORT|68=2|73=1" + BUY_ES.replace("11=A", "11=S"));
        oms.send(LIST + BUY_ES + SELL_NQ);
        oms.send("35=E|66=L|68=1|73=1" + BUY_ES.replace("11=A", "11=C"));
        pass(10);

        assertThat(oms.await("35=N|66=SHORT|429=5|431=7").get(444)).contains("only 1 of its 2 legs came");
        assertThat(oms.await("11=C|150=8").get(58)).startsWith("DUPLICATE_ID");
        assertThat(oms.all("35=N|66=L")).extracting(list -> list.get(431)).containsExactly("3", "3", "6");
        assertThat(venue.filledQty()).isEqualTo(18);
    }

    @Test
    void aSingleOrderThatCannotBeReadDeniesItsBasketAtOnce() throws IOException {
        startAndLogOn();
        List<String> forms = List.of(
                "7010=0|7011=2", "848=BasketSize=2;basketid=1", "957=2|958=BasketSize|960=2|958=BasketID|960=2");
        for (int i = 0; i < forms.size(); i++) {
            oms.order("A" + i, "55=ES|54=1|38=5|" + forms.get(i));
            oms.order("B" + i, "55=NQ|54=9|38=5|" + forms.get(i));

            assertThat(oms.await("150=8|11=A" + i).get(58))
                    .startsWith("BASKET_INCOMPLETE")
                    .contains("Side(54)");
        }
    }

    @Test
    void aLeggedSpreadKeepsItsRatioAcrossARestart() throws IOException {
        startAndLogOn();
        oms.send("35=AB|11=S|54=1|38=6|7013=Y|555=2|600=ES|624=1|623=2|600=NQ|624=2|623=1"
                + TWAP.replace("40=1", "40=2|44=1000.5"));
        pass(3);
        assertThat(venue.filledQty()).isBetween(3L, 15L);
        restart();
        pass(5);

        oms.await("11=S|442=3|39=2|14=6|6=1000.5");
        oms.await("11=S|442=2|55=ES|54=1|14=12");
        oms.await("11=S|442=2|55=NQ|54=2|14=6");
        assertThat(venue.filledQty()).isEqualTo(18);
        assertThat(alerts()).noneMatch(alert -> alert.startsWith("LEG_HANGING") || alert.startsWith("NET_LIMIT"));
    }

    private void restart() throws IOException {
        settle();
        server.close();
        startAndLogOn();
    }

    private StockOms stock(String compId, FixVersion version) throws ConfigError {
        return new StockOms(compId, version.beginString(), session(compId).port(), Map.of());
    }
}
