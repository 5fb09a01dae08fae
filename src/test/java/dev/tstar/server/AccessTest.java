package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import dev.tstar.fix.config.secret.PasswordHash;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.peer.Oms;
import java.io.IOException;
import java.time.Duration;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest extends Rig {

    @ParameterizedTest
    @ValueSource(strings = {"553=desk|554=wrong", "553=other|554=right", "553=desk", ""})
    void wrongCredentialsWithAResetLoseNothing(String credentials) throws IOException {
        environment.put("SECRET", "right");
        setup.set("OMS", "Username=desk", "Password=${SECRET}");
        start();
        logOn(oms, "OMS", "553=desk|554=right");
        oms.order("A", SELL_100);
        settle();
        oms.drop();
        await("the OMS to be missed", () -> !session("OMS").loggedOn());
        pass(3);
        SessionStatus before = session("OMS");

        Oms mistaken = client("OMS");
        assertThat(mistaken.logOn(SocketFactory.getDefault(), before.port(), "141=Y|" + credentials))
                .isFalse();

        assertThat(mistaken.all("")).isEmpty();
        assertThat(session("OMS")).isEqualTo(before);
        logOn(oms, "OMS", "553=desk|554=right");
        settle();
        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isPositive();
    }

    @Test
    void wrongPasswordsSlowTheNextLogonButDoNotKeepTheClientOut() throws IOException {
        setup.set("OMS", "Password=right");
        start();
        int port = session("OMS").port();
        for (int guess = 0; guess < 4; guess++) {
            assertThat(client("OMS").logOn(SocketFactory.getDefault(), port, "554=guess" + guess))
                    .isFalse();
        }
        Stopwatch waited = Stopwatch.createStarted();

        assertThat(oms.logOn(SocketFactory.getDefault(), port, "554=right")).isTrue();

        // A lower bound, which no load on the machine can break.
        assertThat(waited.elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(500));
    }

    @Test
    void aHashedPasswordIsCheckedAndNeverJournaled() throws IOException {
        environment.put("VENUE", "venue-secret");
        setup.set("OMS", "Password=" + PasswordHash.encode("oms-secret"));
        setup.set("EXCH", "Password=${VENUE}");
        start();

        logOn(oms, "OMS", "554=oms-secret");
        oms.order("A", SELL_100);
        settle();

        StringBuilder journal = new StringBuilder();
        store.real.readBatches(journal::append);
        assertThat(journal).contains("11=A").doesNotContain("secret");
    }

    @Test
    void anUnknownCompIdAndASecondLogonAreRefusedAndTheSessionGoesOn() throws IOException {
        startAndLogOn();
        int port = session("OMS").port();

        assertThat(client("NOBODY").logOn(SocketFactory.getDefault(), port, "")).isFalse();
        assertThat(client("OMS").logOn(SocketFactory.getDefault(), port, "141=Y"))
                .isFalse();

        oms.order("A", SELL_100);
        assertThat(oms.await("35=8|150=0").get(34)).isEqualTo("3");
        assertThat(oms.all("35=0|34=2"))
                .as("a write, to find out whether the first is still there")
                .hasSize(1);
    }

    @Test
    void anAddressThatIsNotListedIsRefusedThoughAnotherSessionOnThePortAllowsIt() throws IOException {
        setup.set("OMS", "AllowedRemoteAddresses=127.0.0.2");
        setup.set("OTHER", "Role=oms", "SocketAcceptPort=0", "AllowedRemoteAddresses=127.0.0.1");
        start();
        int port = session("OMS").port();

        assertThat(oms.logOn(SocketFactory.getDefault(), port, "")).isFalse();
        assertThat(client("OTHER").logOn(SocketFactory.getDefault(), port, "")).isTrue();
    }
}
