package dev.tstar.server.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.session.MessageLog;
import dev.tstar.server.config.RouterSettings.LogFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.core.LoggerContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoggingTest {
    @Test
    void aFullLogIsCompressedAndOnlyItsOwnOldestFilesAreDeleted(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("fix-evidence.log.gz"), "");
        Files.writeString(folder.resolve("tstar-2026-01-05-1.log.gz"), "");
        LoggerContext context = new LoggerContext("rotation");
        context.start(new Logging(folder, "1 KB", 2).configuration(LogFormat.TEXT));

        for (int line = 0; line < 6; line++) {
            context.getLogger(MessageLog.NAME).info(("" + line).repeat(2_000));
        }
        context.stop(30, TimeUnit.SECONDS);

        assertThat(folder.resolve("fix.log")).hasContent("5".repeat(2_000));
        assertThat(folder.toFile().list())
                .contains("fix-evidence.log.gz", "tstar-2026-01-05-1.log.gz")
                .filteredOn(name -> name.matches("fix-[\\d-]+\\.log\\.gz"))
                .hasSize(2);
    }
}
