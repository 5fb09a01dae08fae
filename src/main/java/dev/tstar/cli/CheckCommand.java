package dev.tstar.cli;

import dev.tstar.core.market.Nanos;
import dev.tstar.fix.certify.DialectPreview;
import dev.tstar.server.config.ConfigSummary;
import dev.tstar.server.config.HoursSummary;
import dev.tstar.server.config.RouterConfig;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Check a configuration folder: list every fault, or print what was understood.",
        footer = {"%nExample:", "  tstar check --config fix-config"})
final class CheckCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Override
    public void run() {
        RouterConfig config = configOption.load();
        PrintWriter out = spec.commandLine().getOut();
        out.println(ConfigSummary.of(config));
        long nowNanos = Nanos.of(Instant.now());
        HoursSummary.of(config.instruments(), nowNanos).ifPresent(out::println);
        List<DialectPreview> previews = DialectPreview.of(config.fix());
        previews.forEach(preview -> out.println(preview.examples()));
        previews.forEach(preview -> preview.needs().forEach(need -> out.println("Note: " + need)));
        config.notes().forEach(note -> out.println("Note: " + note));
        HoursSummary.notes(config.instruments(), nowNanos).forEach(note -> out.println("Note: " + note));
        out.println("No faults.");
    }
}
