package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quickfix.MemoryStore;
import quickfix.Message;

class DepthFeedTest {
    private SimFixture fixture;

    @BeforeEach
    void configure(@TempDir Path folder) throws IOException {
        fixture = new SimFixture(folder);
    }

    @Test
    void aStockClientSubscribesAndSeesAHaltATradeAndACutLine() throws Exception {
        try (SimServer sim = fixture.startTape("[HALT]\nAt=1s\nFor=1s\n[FEED_DISCONNECT]\nAt=20s\nFor=1s");
                StockClient client = new StockClient(fixture.feed())) {
            client.send(request("1", '1', "NQ"));
            client.expect("35=Y|262=1|281=0");
            client.send(request("2", '1', "ES"));
            assertThat(client.expect("35=W|262=2|55=ES"))
                    .contains("|268=3|269=0|270=99.75|271=10|269=1|270=100.00|271=10|269=1|270=100.25|271=20|");
            client.expect("35=f|326=17");

            fixture.moveTo(1);
            client.expect("35=f|55=ES|326=2");
            client.send(request("3", '0', "ES"));
            client.expect("35=f|326=2");
            client.expect("35=W|262=3");
            fixture.moveTo(10);
            client.expect("35=f|326=17");
            client.expect("35=X|262=2|269=2|270=99.75|271=15");
            client.send(request("4", '1', "ES"));
            client.expect("35=W|262=4");

            fixture.moveTo(20);
            client.awaitLogon(false);
            assertThat(sim.playedNanos()).isEqualTo(SimFixture.START + 20 * Nanos.SECOND);
        }
    }

    @Test
    void aGapShowsToAStockClientInTheSessionsNumbers() throws Exception {
        try (SimServer sim = fixture.startSynthetic("[FEED_GAP]\nFor=1s");
                StockClient client = new StockClient(fixture.feed())) {
            client.send(request("1", '1', "ES"));
            client.expect("35=W");

            fixture.moveTo(2);

            await().atMost(StockClient.PATIENCE)
                    .until(() -> client.adminSent.stream().anyMatch(sent -> sent.contains("|35=2|")));
            assertThat(sim.fills()).isEmpty();
        }
    }

    @Test
    void aGapShowsToTheRouterInRptSeqAndASnapshotMendsIt() throws Exception {
        FeedDecoder router = new FeedDecoder(
                fixture.config.instruments(), FeedOptions.standard(BookKeying.PRICE, 0), FixVersion.FIX_44, 1000);
        try (SimServer sim = fixture.startSynthetic("[FEED_GAP]\nFor=1s");
                StockClient client = new StockClient(fixture.feed(), new MemoryStore(), false)) {
            router.subscribe().forEach(client::send);
            assertThat(read(client, router)).singleElement().isInstanceOf(FeedInput.Update.class);
            client.expect("35=f");

            fixture.moveTo(1);
            assertThat(read(client, router)).singleElement().asString().contains("Lost", "RptSeq(83) went from 0 to");
            router.requestSnapshot("ES").forEach(client::send);
            assertThat(read(client, router)).singleElement().isInstanceOf(FeedInput.Update.class);
            fixture.moveTo(1.1);

            assertThat(read(client, router)).singleElement().isInstanceOf(FeedInput.Update.class);
            assertThat(sim.fills()).isEmpty();
        }
    }

    @Test
    void aStatusRequestIsAnswered() throws Exception {
        FeedDecoder router = new FeedDecoder(
                fixture.config.instruments(), FeedOptions.standard(BookKeying.PRICE, 0), FixVersion.FIX_44, 1000);
        try (SimServer sim = fixture.startSynthetic("");
                StockClient client = new StockClient(fixture.feed())) {
            router.requestStatus("ES").forEach(client::send);

            assertThat(read(client, router)).containsExactly(new FeedInput.Status("ES", true));
            assertThat(sim.fills()).isEmpty();
        }
    }

    private static List<FeedInput> read(StockClient client, FeedDecoder router) throws InterruptedException {
        return router.decode(client.next().replace('|', '\u0001'), 0);
    }

    private static Message request(String id, char type, String symbol) {
        MessageBuilder request = new MessageBuilder("V")
                .text(262, id)
                .character(263, type)
                .number(264, 0)
                .entry(146, new int[] {55}, symbol);
        Stream.of("0", "1", "2").forEach(entryType -> request.entry(267, new int[] {269}, entryType));
        return request.build();
    }
}
