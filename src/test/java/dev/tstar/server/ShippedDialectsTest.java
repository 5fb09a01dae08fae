package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.dialect.DialectFile;
import dev.tstar.peer.ScriptedGateway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each shipped dialect against a gateway that is scripted from the vendor's documents. */
class ShippedDialectsTest extends Rig {
    private static final String SELL = "55=ESH7|54=2|";

    private ScriptedGateway gateway;

    static Stream<String> dialects() {
        return DialectFile.SHIPPED.stream().filter(name -> !name.equals(DialectFile.STANDARD));
    }

    @AfterEach
    void closeGateway() {
        gateway.close();
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void anOrderFillsIsCancelledAndSurvivesAKill(String dialect) throws IOException {
        prepare(dialect);
        startAndLogOn();

        oms.order("A", SELL + "38=10|7005=N");
        passUntil(() -> oms.filledQty("A") == 10);
        assertThat(oms.await("35=8|11=A|39=2").get(6)).isEqualTo("5000");

        rest("B");
        gateway.fillOneLot();
        long resting = gateway.workingQty();
        oms.send("35=G|11=B2|41=B|60=20260105-15:00:00|40=1|847=1000|7004=750|" + SELL + "38=2");
        passUntil(() -> !oms.all("35=8|150=5").isEmpty());
        assertThat(gateway.workingQty()).isLessThan(resting);
        assertThat(gateway.all("35=G").isEmpty()).isNotEqualTo(gateway.takes("G"));
        cancel("B2");
        assertThat(oms.await("35=8|150=4|41=B2").number(14)).isEqualTo(1);

        rest("C");
        kill();
        gateway.fillOneLot();
        gateway.comeBack();
        startAndLogOn();
        passUntil(() -> oms.filledQty("C") > 0);
        cancel("C");

        assertThat(oms.filledQty("C")).isEqualTo(gateway.filledQty() - 11);
        assertThat(gateway.faults()).isEmpty();
        assertThat(alerts()).noneMatch(alert -> alert.startsWith("PARKED"));
    }

    @Test
    void cqgsBusinessRejectFreesAChildThatWasLostOnTheWay() throws IOException {
        prepare("cqg");
        startAndLogOn();
        gateway.loseNextOrder();

        oms.order("A", SELL + "38=10|7005=N");
        passUntil(() -> oms.filledQty("A") == 10);

        assertThat(gateway.all("35=H")).isNotEmpty();
        assertThat(gateway.filledQty()).isEqualTo(10);
    }

    @Test
    void ttsRestatementAnswersAStatusRequest() throws IOException {
        prepare("tt");
        gateway.rewrite("neverResends", "");
        startAndLogOn();
        rest("A");

        kill();
        gateway.fillOneLot();
        gateway.comeBack();
        startAndLogOn();
        passUntil(() -> oms.filledQty("A") > 0);

        assertThat(oms.await("35=8|150=F").has("32=1|31=5000.25")).isTrue();
    }

    @Test
    void nothingIsSentBeforeTheRecoveryNotice() throws IOException {
        startWithoutRecoveryNotice();
        assertThat(session("EXCH").loggedOn()).isFalse();

        gateway.send("35=B|148=Recovery Complete|33=1|58=Recovery is complete");

        await("the venue", () -> session("EXCH").loggedOn());
        assertThat(alerts()).noneMatch(alert -> alert.contains("RecoveryNotice"));
    }

    @Test
    void aRecoveryNoticeThatNeverComesIsGivenUpOn() throws IOException {
        startWithoutRecoveryNotice();

        clock.addAndGet(11 * Nanos.SECOND);

        await("the venue", () -> session("EXCH").loggedOn());
        assertThat(alerts()).anyMatch(alert -> alert.contains("RecoveryNotice"));
    }

    private void startWithoutRecoveryNotice() throws IOException {
        prepare("tt");
        gateway.rewrite("afterLogon", "35=B|148=Good morning");
        server = newServer();
        server.start();
        gateway.await("35=1");
        gateway.sync();
    }

    private void prepare(String dialect) throws IOException {
        gateway = new ScriptedGateway(dialect);
        gateway.serve(setup);
        // A heavy bid, so that a seller who may rest does.
        feed.book("ES", gateway.price("5000") + "x900", gateway.price("5000.25") + "x40");
    }

    private void rest(String clOrdId) {
        oms.order(clOrdId, SELL + "38=4");
        passUntil(() -> gateway.workingQty() > 1);
    }

    private void cancel(String clOrdId) {
        oms.send("35=F|11=X" + clOrdId + "|41=" + clOrdId + "|60=20260105-15:00:00|" + SELL);
        passUntil(() -> !oms.all("35=8|150=4|41=" + clOrdId).isEmpty());
        assertThat(gateway.workingQty()).isZero();
    }

    /** Leaves what a killed process would: dropped connections, and the journal as it stood. */
    private void kill() throws IOException {
        Path state = folder.resolve("state");
        Path copy = folder.resolve("state when killed");
        try (Stream<Path> files = Files.walk(state)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(state.relativize(file).toString()));
            }
        }
        gateway.goAway();
        oms.drop();
        server.close();
        MoreFiles.deleteRecursively(state, RecursiveDeleteOption.ALLOW_INSECURE);
        Files.move(copy, state);
    }

    private void passUntil(BooleanSupplier condition) {
        for (int second = 0; second < 120; second++) {
            long before;
            do {
                before = gateway.sentCount();
                oms.sync();
                feed.sync();
                step();
                gateway.sync();
            } while (gateway.isLoggedOn() && gateway.sentCount() != before);
            oms.sync();
            if (condition.getAsBoolean()) {
                return;
            }
            clock.addAndGet(Nanos.SECOND);
            feed.refresh();
        }
        throw new AssertionError("two minutes passed in vain; the gateway refused " + gateway.faults()
                + ", and the alerts are " + alerts());
    }
}
