package dev.tstar.cli;

import dev.tstar.research.backtest.paper.Exhibit;
import dev.tstar.research.backtest.paper.Experiment;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "experiments",
        description = "Run the paper's four comparisons with Almgren-Chriss on synthetic markets.",
        sortOptions = false,
        footer = {"%nExample:", "  tstar experiments --out docs/images"})
final class ExperimentsCommand implements Callable<Integer> {
    private static final int MAX_PATHS = 200;

    @Spec
    CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "Write an SVG picture of each there.")
    @Nullable
    Path outDir;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "Price paths, each with a buy and a sell (default: ${DEFAULT-VALUE}).")
    String paths = "20";

    @Override
    public Integer call() throws IOException {
        int pathCount = Flags.value("--paths", paths).integer(1, MAX_PATHS);
        if (outDir != null && !Files.exists(outDir)) {
            Files.createDirectories(outDir);
        }
        PrintWriter out = spec.commandLine().getOut();
        try (OutputFiles files = new OutputFiles(List.of())) {
            for (Experiment experiment : Experiment.values()) {
                Writer picture = outDir == null
                        ? Writer.nullWriter()
                        : files.open(outDir.resolve("experiment-" + experiment.label() + ".svg"));
                Exhibit exhibit = experiment.run(pathCount, Runtime.getRuntime().availableProcessors());
                picture.write(exhibit.picture());
                out.println(experiment.title());
                out.println(exhibit.table());
            }
            out.println("Costs are ticks a lot against the arrival mid; positive is worse.");
            files.commit(spec.commandLine().getErr());
        }
        return 0;
    }
}
