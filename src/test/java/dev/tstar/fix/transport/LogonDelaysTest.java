package dev.tstar.fix.transport;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import dev.tstar.core.market.Nanos;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LogonDelaysTest {
    private long nowNanos;
    private final LogonDelays<String> delays = new LogonDelays<>(new Ticker() {
        @Override
        public long read() {
            return nowNanos;
        }
    });

    @Test
    void theDelayDoublesToALimitAndTouchesNoOtherSource() {
        List<Long> millis = new ArrayList<>();
        for (int attempt = 0; attempt < 8; attempt++) {
            millis.add(delays.delay("guesser").toMillis());
            delays.failed("guesser");
        }

        assertThat(millis).containsExactly(0L, 0L, 0L, 250L, 500L, 1_000L, 2_000L, 2_000L);
        assertThat(delays.delay("client")).isZero();
    }

    @Test
    void failuresAreForgottenFiveMinutesAfterTheLast() {
        for (int attempt = 0; attempt < 100; attempt++) {
            nowNanos += Nanos.MINUTE;
            delays.failed("guesser");
        }
        nowNanos += 5 * Nanos.MINUTE - 1;
        assertThat(delays.delay("guesser")).hasSeconds(2);

        nowNanos++;
        assertThat(delays.delay("guesser")).isZero();
    }
}
