package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.market.Nanos;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedSessionTest extends Rig {
    private static final String NEW_BID = "35=X|268=1|279=0|269=0|55=ES|270=4999|271=5";

    @Test
    void aGapFillVoidsTheBookUntilANewSnapshot() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        pass(1);
        long filledQty = oms.filledQty("A");
        feed.answerOnly(0);

        feed.lose(NEW_BID);
        feed.send("35=0");
        feed.await("35=V|263=0");
        feed.send(NEW_BID);
        pass(3);
        assertThat(bookFault()).isNotNull();
        assertThat(oms.filledQty("A")).isEqualTo(filledQty);

        feed.answerOnly(Integer.MAX_VALUE);
        pass(3);
        assertThat(bookFault()).isNull();
        assertThat(oms.filledQty("A")).isGreaterThan(filledQty);
    }

    @Test
    void aGarbledUpdateVoidsTheBookThoughNothingFollowsIt() throws IOException {
        start();
        feed.answerOnly(0);

        feed.write(feed.encode(feed.nextOut(), NEW_BID).replace("4999", "4998"));
        feed.await("35=V|263=0");

        assertThat(bookFault()).isNotNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"52=20200105-15:00:00.000", "43=Y"})
    void aTickWithABadHeaderIsRejectedThoughGoodOnesCameJustBefore(String field) throws IOException {
        start();
        long seqNum = feed.nextOut();
        String bad = NEW_BID.replace("35=X", "35=X|" + field);

        feed.write(feed.encode(seqNum, NEW_BID) + feed.encode(seqNum + 1, NEW_BID) + feed.encode(seqNum + 2, bad));

        feed.await("35=3|45=" + (seqNum + 2));
    }

    @Test
    void aTickThatSkipsANumberIsAGapThoughGoodOnesCameJustBefore() throws IOException {
        start();
        feed.answerResendRequests(false);
        long seqNum = feed.nextOut();

        feed.write(feed.encode(seqNum, NEW_BID) + feed.encode(seqNum + 1, NEW_BID) + feed.encode(seqNum + 3, NEW_BID));

        feed.await("35=2|7=" + (seqNum + 2));
        assertThat(bookFault()).isNotNull();
    }

    @Test
    void aRefusedSubscriptionRaisesAnAlertAndRejectsParents() throws IOException {
        setup.setInstruments("symbol,tick_size,volatility\nES,0.25,750\nNQ,0.25,750\n");
        startAndLogOn();

        oms.order("A", "55=NQ|54=1|38=5");

        assertThat(oms.await("35=8|150=8").get(58)).contains("NO_MARKET_DATA", "Unknown symbol");
        assertThat(alerts()).singleElement().asString().startsWith("SUBSCRIPTION_REFUSED: NQ");
    }

    @Test
    void afterADropHalfwayThroughSubscribingEachInstrumentIsSubscribedOnce() throws IOException {
        setup.setInstruments("symbol,tick_size,volatility\nES,0.25,750\nNQ,0.25,750\n");
        feed.book("NQ", "18000x5", "18000.25x5");
        feed.answerOnly(1);
        start();
        feed.goAway();
        await("the book to be void", () -> bookFault() != null);
        int before = feed.all("35=V").size();
        feed.answerOnly(Integer.MAX_VALUE);

        feed.comeBack();
        awaitReady();
        settle();

        assertThat(feed.all("35=V").stream().skip(before).map(request -> request.get(55) + " " + request.get(263)))
                .containsExactly("ES 1", "NQ 1");
        assertThat(feed.all("35=A")).isEqualTo(feed.all("35=A|34=1|141=Y"));
        assertThat(server.query(Engine::markets).join()).allMatch(market -> market.fault() == null);
    }

    @Test
    void marketDataIsNotJournaledAndGoesOnWhileTheDiskIsStalled() throws IOException {
        setup.set("ROUTER", "Durability=disk");
        startAndLogOn();
        settle();
        int appends = store.appends.get();
        for (int i = 0; i < 100; i++) {
            feed.send(NEW_BID);
        }
        feed.sync();
        step();
        assertThat(store.appends).hasValue(appends);

        store.stall();
        oms.order("A", SELL_100);
        await("the write", store::isStalledWriter);
        feed.book("ES", "5000.25x1", "5000.25x1");
        feed.sync();

        assertThat(bookFault()).as("a locked book").isNotNull();
        assertThat(oms.all("35=8")).as("acknowledged before it is durable").isEmpty();
        store.resume();
        oms.await("35=8|150=0");
    }

    @Test
    void aFillIsReportedWhileTheFeedFloods() throws Exception {
        startAndLogOn();
        Venue.Order child = restChild();
        Thread flood = new Thread(() -> {
            for (long seqNum = feed.nextOut(); oms.all("150=F").isEmpty() && feed.isLoggedOn(); seqNum++) {
                feed.write(feed.encode(seqNum, NEW_BID));
            }
        });
        int before = session("FEED").nextTargetSeqNum();
        flood.start();
        await("the flood", () -> session("FEED").nextTargetSeqNum() > before + 2_000);

        venue.fill(child, 1);
        oms.await("35=8|150=F");
        flood.join();

        assertThat(bookFault()).isNull();
    }

    @Test
    void theFeedIsRecordedAsATape() throws IOException {
        Path tape = folder.resolve("tape.csv");
        setup.set("ROUTER", "RecordTape=" + tape);
        start();
        clock.addAndGet(Nanos.SECOND);
        feed.send(NEW_BID);
        feed.sync();
        server.close();

        assertThat(Files.readAllLines(tape))
                .anyMatch(line -> line.matches("2026-01-05T15:00:00.*,ES,ask,5000.25,20"))
                .anyMatch(line -> line.matches("2026-01-05T15:00:01.*,ES,bid,4999(.00)?,5"));
    }
}
