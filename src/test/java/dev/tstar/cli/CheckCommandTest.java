package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private int run(String... args) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }
}
