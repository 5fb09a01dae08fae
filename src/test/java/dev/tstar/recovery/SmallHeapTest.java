package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real server that is sent more orders than its heap can hold. */
class SmallHeapTest {
    private static final int BURST = 500;

    /** Under the default limit on live parents, so that only memory can deny them. */
    private static final int MAX_ORDERS = 19_000;

    @Test
    void ordersAreDeniedBeforeMemoryRunsOutAndTheServerStillStopsCleanly(@TempDir Path folder) throws IOException {
        try (TradingDay day = new TradingDay(folder)) {
            // This variable overrides the command line. An idle server fills about half of this heap's old generation.
            ServerProcess server = day.start("state", Map.of("_JAVA_OPTIONS", "-Xmx96m"));
            day.open();

            int sent = 0;
            while (sent < MAX_ORDERS && day.oms.all("35=8|150=8").isEmpty()) {
                for (int end = sent + BURST; sent < end; sent++) {
                    day.oms.send("35=D|11=flood-" + sent
                            + "|60=20260105-15:00:00|55=NQ|54=2|38=4|40=2|44=5010|847=1000|7004=750");
                }
                day.oms.await("35=8|11=flood-" + (sent - 1));
            }

            assertThat(day.oms.all("35=8|150=8"))
                    .isNotEmpty()
                    .allMatch(denial -> denial.get(58).startsWith("LOW_MEMORY"));
            assertThat(day.awaitTrading()).isSameAs(server);
            assertThat(server.stop()).isZero();
            assertThat(day.venue.working()).isEmpty();
            assertThat(server.log()).contains("ALERT MEMORY").doesNotContain("OutOfMemoryError");
        }
    }
}
