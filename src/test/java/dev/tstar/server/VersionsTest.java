package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.paritytrading.philadelphia.FIXVersion;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.peer.Fix;
import dev.tstar.peer.Peer;
import dev.tstar.peer.StockOms;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quickfix.ConfigError;
import quickfix.DataDictionary;

/** Sessions of different FIX versions in one server, with clients that validate strictly. */
class VersionsTest extends Rig {
    private static final String SELL = "|55=ES|54=2|21=1|40=1|847=1000|7004=750";

    @ParameterizedTest
    @CsvSource({"FIX_4_2, FIXT_1_1, FIX_4_4", "FIX_4_4, FIX_4_2, FIXT_1_1", "FIXT_1_1, FIX_4_4, FIX_4_2"})
    void aStockClientAcceptsEveryKindOfReport(FIXVersion client, FIXVersion exchange, FIXVersion others)
            throws Exception {
        setup.set("OMS", "BeginString=" + client.getBeginString(), "AlgoReportTags=N");
        setup.set(
                "COPY",
                "Role=dropcopy",
                "SocketAcceptPort=0",
                "BeginString=" + others.getBeginString(),
                "AlgoReportTags=N");
        speak("EXCH", venue, exchange);
        speak("FEED", feed, others);
        feed.book("ES", "5000x900,4999.75x900", "5000.25x40,5000.5x900");
        start();
        boolean old = client == FIXVersion.FIX_4_2;
        try (StockOms copy = stock("COPY", others);
                StockOms stock = stock("OMS", client)) {
            stock.send("35=D|11=A|38=4" + SELL);
            stock.await("11=A|150=0");
            fillCorrectAndBust(exchange == FIXVersion.FIX_4_2);
            String execId = stock.await(old ? "20=0|150=1|32=1" : "150=F|32=1").get(17);
            stock.await((old ? "20=2" : "150=G") + "|31=5000.5|19=" + execId);
            stock.await((old ? "20=1" : "150=H") + "|14=0");

            stock.send("35=G|11=B|41=A|38=6" + SELL);
            stock.await("11=B|150=E");
            stock.await("11=B|150=5|38=6");
            stock.send("35=H|11=B|790=S");
            stock.send("35=H|11=X|55=ES|54=2");
            stock.send("35=AF|584=M|585=7");
            stock.send("35=D|11=A|38=4" + SELL);
            stock.send("35=D|11=C|38=0.5" + SELL);
            stock.send("35=G|11=D|41=B|38=x" + SELL);
            stock.send("35=F|11=B|41=B");
            stock.send("35=q|11=Q1|530=3");
            stock.send("35=q|11=Q2|530=1|55=NOPE");
            stock.send("35=S");
            stock.send("35=F|11=E|41=B");
            stock.await("11=E|150=6");
            stock.await("11=E|150=4");

            stock.send("35=D|11=F|38=2|7006=X|9030=0.02|7005=N" + SELL.replace("40=1", "40=2|44=6000"));
            stock.send("35=D|11=G|38=2|8816=4990" + SELL);
            stock.await("11=G|39=2|150=" + (old ? "2" : "F"));
            pass(2);
            stock.await("11=F|150=C");
            stock.send("35=q|11=Q3|530=7");
            stock.await(old ? "35=B|148=Mass cancel Q3|58=Orders affected: 0" : "35=r|11=Q3|533=0");

            assertThat(stock.all(old ? "20=3" : "150=I")).hasSize(3);
            assertThat(stock.all(old ? "20=0|150=8" : "150=8")).hasSize(2);
            assertThat(stock.all("35=9")).hasSize(2);
            assertThat(stock.all("35=8")).allMatch(report -> report.get(847).isEmpty());
            copy.await("11=F|150=C|" + (others == FIXVersion.FIX_4_2 ? "109=OMS" : "448=OMS"));
        }
    }

    @ParameterizedTest
    @CsvSource({"FIX_4_4, FIX_4_2, ''", "FIX_4_2, FIXT_1_1, ''", "FIXT_1_1, FIX_4_4, ''", "FIX_4_2, FIX_4_4, 141=Y"})
    void reportsJournaledInOneVersionAreDeliveredInAnother(FIXVersion before, FIXVersion after, String logon)
            throws IOException {
        speak("OMS", oms, before);
        oms.answerTestRequests(false);
        startAndLogOn();
        Venue.Order child = restChild();
        long nextIn = oms.await("35=8|150=0").number(34) + 1;
        venue.fill(child, 1);
        oms.await("35=8|32=1");
        oms.drop();
        await("the OMS to be missed", () -> !session("OMS").loggedOn());
        server.submit(new OperatorInput.OnParent("ann", oms.await("35=8").get(37), OperatorInput.Action.CANCEL))
                .join();
        settle();
        server.close();

        speak("OMS", oms, after);
        oms.setNumbers(nextIn, oms.nextOut());
        start();
        logOn(oms, "OMS", logon);

        boolean old = after == FIXVersion.FIX_4_2;
        Fix fill = oms.await(2, "35=8|32=1");
        assertThat(fill.get(150) + fill.get(20)).isEqualTo(old ? "10" : "F");
        assertThat(oms.await("35=8|150=4").get(20)).isEqualTo(old ? "0" : "");
        assertThat(oms.beginStringsSinceLogon()).containsExactly(after.getBeginString());
    }

    @ParameterizedTest
    @EnumSource(
            value = FixVersion.class,
            names = {"FIX_42", "FIX_50_SP2"})
    void thePublishedDictionaryAcceptsReportsWithOurTags(FixVersion version) throws Exception {
        setup.set("OMS", "BeginString=" + version.beginString(), "AlgoReportTags=Y");
        String file = Files.writeString(folder.resolve("ours.xml"), Dictionaries.xml(version))
                .toString();
        DataDictionary published = new DataDictionary(file);
        start();
        try (StockOms stock = new StockOms(
                "OMS",
                version.beginString(),
                session("OMS").port(),
                Map.of("DataDictionary", file, "AppDataDictionary", file))) {
            stock.send("35=D|11=A|38=2|8816=4990" + SELL);

            assertThat(stock.await("39=2").get(7101)).isEqualTo("5000.125");
        }
        assertThat(List.of(847, 848, 849, 957, 7001, 9080)).allMatch(tag -> published.isMsgField("D", tag));
    }

    @Test
    void aLogonOfAnotherVersionIsRefused() throws IOException {
        start();
        oms.setVersion(FIXVersion.FIX_4_2);

        assertThat(oms.logOn(SocketFactory.getDefault(), session("OMS").port(), ""))
                .isFalse();
    }

    private void fillCorrectAndBust(boolean fix42) {
        await("a resting child", () -> !venue.working().isEmpty());
        Venue.Order child = venue.working().get(0);
        String fill = venue.trade(child, 1);
        venue.bust(child, 1);
        String execId = new Fix(fill).get(17);
        venue.send(fill);
        String again = fill.replaceAll("\\|(17|31|" + (fix42 ? 20 : 150) + ")=[^|]*", "");
        venue.send(again + (fix42 ? "|20=2" : "|150=G") + "|17=C1|31=5000.5|19=" + execId);
        venue.send(again.replace("|14=1|", "|14=0|") + (fix42 ? "|20=1" : "|150=H") + "|17=B1|31=5000.5|19=C1");
    }

    private void speak(String session, Peer peer, FIXVersion version) {
        setup.set(session, "BeginString=" + version.getBeginString());
        peer.setVersion(version);
    }

    private StockOms stock(String compId, FIXVersion version) throws ConfigError {
        return new StockOms(compId, version.getBeginString(), session(compId).port(), Map.of());
    }
}
