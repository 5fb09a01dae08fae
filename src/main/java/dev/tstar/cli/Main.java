package dev.tstar.cli;

import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tstar} command. */
@Command(
        name = "tstar",
        description = "A FIX arrival-price algo server for futures.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 110,
        footer = {"%nExample:", "  tstar demo"},
        subcommands = {
            // One to a line, in the order of the help page.
            DemoCommand.class,
            SimCommand.class,
            SendCommand.class,
            ServeCommand.class,
            CtlCommand.class,
            PlanCommand.class,
            BacktestCommand.class,
            ProfileCommand.class,
            MakeTapeCommand.class,
            ReportCommand.class,
            ReconcileCommand.class,
            ExperimentsCommand.class,
            CheckCommand.class,
            CertifyCommand.class,
            SpecCommand.class,
            JournalCommand.class,
            HashPasswordCommand.class,
            AutoComplete.GenerateCompletion.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** The whole command, for callers that want its output or its status without leaving the JVM. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, args) -> explainUsage(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> explain(fault, command));
    }

    private static int explainUsage(ParameterException fault) {
        PrintWriter err = fault.getCommandLine().getErr();
        String name = fault.getCommandLine().getCommandSpec().qualifiedName();
        err.println(name + ": " + fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See '" + name + " --help'.");
        return ExitCode.USAGE;
    }

    private static int explain(Exception fault, CommandLine command) throws Exception {
        boolean badInput = fault instanceof BadInputException;
        if (!badInput && !(fault instanceof IOException) && !(fault instanceof UncheckedIOException)) {
            throw fault;
        }
        command.getErr().println(command.getCommandSpec().qualifiedName() + ": " + fault.getMessage());
        return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"tstar " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
