package dev.tstar.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.research.tape.Recorder;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.Console;
import dev.tstar.server.log.EventLog;
import dev.tstar.server.log.Logging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = {
            "Run the algo server.",
            "Ctrl-C or SIGTERM cancels the children and logs out. Parents stay in the journal, and go on at the next start."
        },
        footer = {"%nExample:", "  tstar serve --config fix-config --state state"})
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "The folder for the journal and the logs (default: ${DEFAULT-VALUE}).")
    Path stateDir = Path.of("state");

    @Override
    public Integer call() throws IOException {
        RouterConfig config = configOption.load();
        config.notes().forEach(note -> spec.commandLine().getErr().println("Note: " + note));
        CountDownLatch signal = new CountDownLatch(1);
        try (CtrlC unusedCtrlC = new CtrlC(signal::countDown)) {
            try (Logging unusedLogging = Logging.start(config.router(), stateDir);
                    Server server = new Server(config, stateDir, MarketClock.system());
                    Console console = config.router().http().isOn() ? Console.open(server, config) : null) {
                server.addListener(new EventLog());
                Recorder.attach(server, config);
                server.startWatchdog(() -> Runtime.getRuntime().halt(ExitCode.SOFTWARE));
                server.start();
                if (console != null) {
                    console.publish(stateDir);
                }
                Uninterruptibles.awaitUninterruptibly(signal);
            }
            // A signal is how a server is meant to end, but the JVM would exit with 130 or 143 after one.
            Runtime.getRuntime().halt(ExitCode.OK);
        }
        return ExitCode.OK;
    }
}
