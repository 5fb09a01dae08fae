package dev.tstar.cli.ctl;

import dev.tstar.server.console.http.Routes;
import dev.tstar.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code tstar ctl load-positions}. */
@Command(
        name = "load-positions",
        description = "Set start-of-day positions from a file. If it has faults, nothing changes.",
        footer = Remote.EXAMPLE + "load-positions positions.csv")
public final class LoadPositionsAction implements Callable<Integer> {
    @ParentCommand
    private @Nullable Remote ctl;

    @Parameters(paramLabel = "FILE", description = "CSV with the columns client, symbol, net_qty and perhaps account.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        Remote remote = Objects.requireNonNull(ctl);
        byte[] content;
        try (InputStream in = Lines.bytesOf(file)) {
            content = in.readNBytes(Routes.MAX_FILE_BYTES + 1);
        }
        remote.confirm("Set every position that " + file + " lists?");
        remote.print(
                remote.api().upload("positions", file.toString(), content),
                answer -> answer.path("message").asText() + "\n");
        return 0;
    }
}
