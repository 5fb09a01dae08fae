package dev.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tstar.core.market.Instrument;
import dev.tstar.fix.certify.Certification;
import dev.tstar.fix.certify.CertifyPlan;
import dev.tstar.fix.certify.Finding;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "certify",
        description = {
            "Try a configuration against a venue's test system, with one small order.",
            "It logs on, subscribes, rests the order far below the bid, cuts it, asks about it, cancels it and reconnects."
                    + " It prints what passed, and the setting that would mend what did not. Stop the server first."
        },
        sortOptions = false,
        footer = {"%nExample:", "  tstar certify --config uat --symbol ESH7"})
final class CertifyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Option(
            names = "--symbol",
            description = "The contract, which decides the venue and the feed (default: the first).")
    @Nullable
    String symbol;

    @Option(names = "--account", description = "The order's account, as an OMS would give it.")
    @Nullable
    String account;

    @Option(
            names = "--qty",
            description = "Its size (default: one lot). A larger order is cut by a lot; one lot is moved a tick lower.")
    @Nullable
    Long qty;

    @Option(names = "--ticks", description = "How far below the bid it rests (default: 1%%, and at least 20 ticks).")
    @Nullable
    Long distanceTicks;

    @Option(names = "--price", description = "Where it rests, if the feed gives no book.")
    @Nullable
    BigDecimal price;

    @Option(names = "--timeout", description = "How long to wait for each answer (default: ${DEFAULT-VALUE}).")
    String timeout = "15s";

    @Option(names = "--messages", description = "Print every message, with secrets hidden.")
    boolean showMessages;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask first.")
    boolean agreed;

    private int failures;

    @Override
    public Integer call() throws IOException {
        RouterConfig config = configOption.load();
        CertifyPlan plan = plan(config.fix());
        PrintWriter out = spec.commandLine().getOut();
        out.println(plan.describe());
        config.notes().forEach(note -> out.println("Note: " + note));
        if (!agreed && !ask(out)) {
            out.println("Nothing was sent.");
            return ExitCode.SOFTWARE;
        }
        out.println();
        try (CtrlC ctrlC = new CtrlC()) {
            Certification.run(plan, finding -> print(finding, out), showMessages ? out::println : message -> {});
        } catch (InterruptedException e) {
            out.println("Interrupted.");
            return ExitCode.SOFTWARE;
        }
        out.println(failures == 0 ? "No step failed." : failures + (failures == 1 ? " step" : " steps") + " failed.");
        return failures == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private CertifyPlan plan(FixConfig config) {
        List<String> symbols =
                config.instruments().stream().map(Instrument::symbol).toList();
        int index = symbol == null ? 0 : symbols.indexOf(symbol);
        if (symbol != null && index < 0) {
            throw new BadInputException("--symbol " + Words.quote(symbol) + " is not in instruments.csv"
                    + Words.suggestionOrChoices(symbol, symbols));
        }
        Instrument instrument = config.instruments().get(index);
        long size = qty == null ? instrument.minQty() : qty;
        if (size < instrument.minQty() || size % instrument.lotSize() != 0) {
            throw new BadInputException(
                    "--qty must be a multiple of " + instrument.lotSize() + ", and at least " + instrument.minQty());
        }
        if (distanceTicks != null && (distanceTicks < 1 || price != null)) {
            throw new BadInputException("--ticks must be at least 1, and cannot be given with --price");
        }
        Long priceTicks = price == null
                ? null
                : instrument
                        .tickSize()
                        .exactTicks(price)
                        .orElseThrow(
                                () -> new BadInputException("--price must be a multiple of " + instrument.tickSize()));
        Duration wait = Flags.value("--timeout", timeout).duration();
        if (wait.isZero() || wait.compareTo(Duration.ofHours(1)) > 0) {
            throw new BadInputException("--timeout must be above 0, and at most 1h");
        }
        String orderAccount =
                account == null ? null : Flags.value("--account", account).identifier();
        return new CertifyPlan(config, instrument, orderAccount, size, priceTicks, distanceTicks, wait);
    }

    private static boolean ask(PrintWriter out) throws IOException {
        out.print("Go ahead? [y/N] ");
        out.flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        return answer != null && answer.strip().matches("(?i)y|yes");
    }

    private void print(Finding finding, PrintWriter out) {
        boolean failed = finding.verdict() == Finding.Verdict.FAILED;
        String verdict = finding.verdict().name();
        out.printf(
                "%-8s %-10s %s%n",
                failed ? verdict : verdict.toLowerCase(Locale.ROOT), finding.step(), finding.detail());
        if (failed) {
            failures++;
            out.printf("%-19s To mend it: %s%n", "", Words.oneLine(finding.remedy()));
        }
    }
}
