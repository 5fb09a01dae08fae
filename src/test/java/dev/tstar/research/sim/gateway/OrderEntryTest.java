package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tstar.fix.codec.Fields;
import dev.tstar.research.sim.protocol.Execution;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quickfix.MessageStore;

class OrderEntryTest {
    private static final String BUY = "55=ES|54=1|40=2|60=20260105-15:00:00|";

    private SimFixture fixture;

    @BeforeEach
    void configure(@TempDir Path folder) throws IOException {
        fixture = new SimFixture(folder);
    }

    @Test
    void aStockClientTradesAmendsAsksAndCancels() throws Exception {
        try (SimServer sim = fixture.startTape("");
                StockClient client = new StockClient(fixture.venue())) {
            client.send("D", BUY + "11=A|38=35|44=100.25|59=3|1028=N");
            client.expect("35=8|11=A|150=0|39=0|151=35");
            String first = client.expect("150=F|39=1|32=10|31=100|851=2|14=10|151=25");
            client.expect("150=F|32=20|31=100.25|14=30|6=100.16666675");
            client.expect("150=4|39=4|14=30|151=0");

            client.send("D", BUY + "11=B|38=9|44=99.75");
            client.expect("11=B|150=0");
            client.send("G", BUY + "11=C|41=B|38=8|44=99.75");
            client.expect("11=C|41=B|150=5|39=0|38=8|151=8");
            fixture.moveTo(10);
            client.expect("11=C|150=F|32=5|31=99.75|851=1|60=20260105-15:00:10.000");
            client.send("H", "11=B|55=ES|54=1|790=Q1");
            client.expect("150=I|17=0|790=Q1|39=1|14=5|151=3");
            client.send("F", BUY + "11=D|41=C");
            client.expect("11=D|41=C|150=4|39=4|14=5|151=0");

            assertThat(sim.fills().values()).extracting(Execution::qty).containsExactly(10L, 20L, 5L);
            assertThat(sim.fills().keySet())
                    .startsWith(Fields.of(first.replace('|', '\u0001')).first(17));
            expectRefusals(client);
        }
    }

    private static void expectRefusals(StockClient client) throws InterruptedException {
        client.send("H", "11=nobody|55=ES|54=2|790=Q2");
        client.expect("150=I|17=0|790=Q2|39=8|103=5|11=nobody|54=2");
        client.send("F", BUY + "11=E|41=D");
        client.expect("35=9|11=E|41=D|434=1|102=0|39=4");
        client.send("G", BUY + "11=F|41=nobody|38=1|44=1");
        client.expect("35=9|434=2|102=1|39=8");
        client.send("G", BUY + "11=G|41=C|38=1|44=1|54=2");
        client.expect("35=9|58=Side(54) cannot be changed");
        client.send("D", BUY + "11=A|38=1|44=1");
        client.expect("150=8|103=6|39=4");
        client.send("D", BUY + "11=H|38=1|44=1|55=NQ");
        client.expect("150=8|39=8|103=1|55=NQ");
        client.send("D", BUY + "11=I|38=1|44=100.1");
        client.expect("150=8|58=Price(44) must be a multiple of 0.25, not '100.1'");
        client.send("D", BUY + "11=J|38=1.5|44=100");
        client.expect("150=8|103=13");
        client.send("D", BUY + "11=K|38=1|40=1");
        client.expect("150=8|58=OrdType(40) must be 2 (limit), not '1'");
        client.send("D", "11=L|54=x");
        client.expect("35=j|372=D|58=Symbol(55) is missing");
        client.send("q", "11=M");
        client.expect("35=j|372=q|380=3");
    }

    @Test
    void duplicatesAndBustsNameTheirFill() throws Exception {
        try (SimServer sim = fixture.startTape("[DUPLICATE_FILL]\n[BUST]\nDelay=1s");
                StockClient client = new StockClient(fixture.venue())) {
            client.send("D", BUY + "11=A|38=2|44=100");
            client.expect("150=0");
            String fill = client.expect("150=F|39=2");
            String execId = sim.fills().keySet().iterator().next();
            assertThat(fill).contains("|17=" + execId + "|").doesNotContain("|97=");
            client.expect("150=F|97=Y|17=" + execId);

            fixture.moveTo(1);

            client.expect("150=H|19=" + execId + "|32=2|14=0|151=0");
            assertThat(sim.fills()).isEmpty();
        }
    }

    @Test
    void aFillMadeWhileTheLineIsCutArrivesAfterIt() throws Exception {
        try (SimServer sim = fixture.startTape("[VENUE_DISCONNECT]\nAt=5s\nFor=10s");
                StockClient client = new StockClient(fixture.venue())) {
            client.send("D", BUY + "11=A|38=3|44=99.75");
            client.expect("150=0");

            fixture.moveTo(12);
            client.awaitLogon(false);
            await().atMost(StockClient.PATIENCE)
                    .until(() -> client.adminSent.stream()
                                    .filter(sent -> sent.contains("|35=A|"))
                                    .count()
                            > 1);
            assertThat(sim.isLoggedOn()).isFalse();
            fixture.moveTo(15);

            client.expect("11=A|150=F|32=3|43=Y");
        }
    }

    @Test
    void aRestartedRouterFindsItsOrdersWithOrWithoutItsSequenceNumbers() throws Exception {
        try (SimServer sim = fixture.startTape("")) {
            MessageStore kept;
            try (StockClient client = new StockClient(fixture.venue())) {
                client.send("D", BUY + "11=A|38=9|44=99.75");
                client.expect("150=0");
                kept = client.store;
            }
            fixture.moveTo(10);
            await().atMost(StockClient.PATIENCE).until(() -> sim.fills().size() == 1);

            try (StockClient client = new StockClient(fixture.venue(), kept, true)) {
                client.expect("11=A|150=F|32=5|43=Y");
            }
            try (StockClient amnesiac = new StockClient(fixture.venue())) {
                amnesiac.send("H", "11=A|55=ES|54=1");
                amnesiac.expect("150=I|14=5|151=4");
            }
        }
    }

    @Test
    void aRestartedSimulatorTakesUpTheRoutersNumbersAndRepeatsNoTradeOrId() throws Exception {
        SimServer first = fixture.startTape("");
        try (StockClient client = new StockClient(fixture.venue())) {
            try (first) {
                client.send("D", BUY + "11=A|38=1|44=100");
                client.expect("150=0");
                client.expect("150=F");
            }
            client.awaitLogon(false);

            try (SimServer second = fixture.startTape("")) {
                client.awaitLogon(true);
                client.send("D", BUY + "11=B|38=1|44=100");
                client.expect("11=B|150=0");
                client.expect("11=B|150=F");

                assertThat(second.fills())
                        .hasSize(1)
                        .doesNotContainKeys(first.fills().keySet().toArray(String[]::new));
            }
        }
    }

    @Test
    void aPortInUseIsNamed() throws Exception {
        try (var squatter = new ServerSocket(fixture.feed().port())) {
            assertThatThrownBy(() -> fixture.startTape(""))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("" + squatter.getLocalPort())
                    .hasMessageContaining("another simulator");
        }
    }
}
