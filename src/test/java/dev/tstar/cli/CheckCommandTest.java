package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.peer.Counterparties;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void saysWhatTheShippedFolderMeans() {
        assertThat(run("check")).isZero();
        assertThat(out.toString())
                .contains(
                        "TSTAR->OMS",
                        "connects to 127.0.0.1:9877",
                        "spread, ES less ES2",
                        "ZN 202703 CBOT",
                        "USD 32nds",
                        "No faults.");
    }

    @Test
    void listsEveryFaultAndExitsWithTwo(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("router.cfg"), "[ROUTER]\nHttpPrt=1\n");

        assertThat(run("check", "--config", folder.toString())).isEqualTo(2);
        assertThat(err.toString())
                .contains("3 faults", "router.cfg:2", "instruments.csv: no such file", "limits.csv: no such file");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void saysWhatADialectSendsAndStillNeeds(@TempDir Path folder) throws IOException {
        try (Counterparties setup = new Counterparties(ServerSocketFactory.getDefault())) {
            setup.set("EXCH", "Dialect=t4", "Username=ann", "Password=sesame");
            setup.set("FEED", "Dialect=t4");
            setup.setInstruments("symbol,tick_size,exchange,security_id\nES,0.25,CME_Eq,ESH7\nNQ,0.25,CME_Eq,\n");

            assertThat(run("check", "--config", setup.write(folder).toString())).isZero();
        }
        assertThat(out.toString())
                .contains(
                        "dialect t4, FIX.4.2",
                        "553=ann|554=***",
                        "35=F|11=C3|37=V1|38=QTY|41=C1|48=ESH7|",
                        "|263=7|",
                        "still needs Account(1)",
                        "still needs SecurityID(48) for NQ: fill in the security_id column",
                        "still needs LicenseCode")
                .doesNotContain("sesame");
    }

    private int run(String... args) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }
}
