package dev.tstar.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.util.concurrent.RateLimiter;
import dev.tstar.cli.send.Endpoint;
import dev.tstar.cli.send.Instruction;
import dev.tstar.cli.send.KnownContracts;
import dev.tstar.cli.send.NameCells;
import dev.tstar.cli.send.OrderForm;
import dev.tstar.cli.send.OrderList;
import dev.tstar.cli.send.OrderSender;
import dev.tstar.cli.send.ReceivedReport;
import dev.tstar.cli.send.SentOrders;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import dev.tstar.text.BadInputException;
import dev.tstar.text.DeskClock;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        header = "Send, amend or cancel parent orders, and follow them.",
        description = {
            "Exits with 0 if all went as asked (orders filled, cancels done), and 1 if not. Ctrl-C cancels the orders that this run sent.",
            "The address, the CompIDs and the symbol default to those in the configuration.",
            ""
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        modelTransformer = SendCommand.TermFlags.class,
        footer = {
            "%nExamples:",
            "  tstar send --side buy --qty 50",
            "  tstar send --id A1 --side sell --qty 200 --price 5010 --minutes 10 --detach",
            "  tstar send --product ZN --maturity 202703 --side buy --qty 20 --price 110-165",
            "  tstar send --side B --qty 300 --algo pov --participation-rate 10%% --end-time 15:00",
            "  tstar send --amend A1 --qty 150 --detach",
            "  tstar send --cancel A1",
            "  tstar send --file orders.csv --json",
            "  tstar send --file legs.csv --list-id ROLL1",
            "  tstar send --legs ES:buy:2,ES2:sell:1 --side buy --qty 10 --price 4990"
        })
final class SendCommand implements Callable<Integer> {

    private static final Duration FOREVER = Duration.ofDays(3650);
    private static final int TERMS = 1;
    private static final int ACTIONS = 2;

    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @ArgGroup(heading = "%nAt most one of:%n")
    Action action = new Action();

    @Option(
            names = "--list-id",
            order = ACTIONS,
            paramLabel = "ID",
            description =
                    "With --file: send its orders as one basket, in a NewOrderList. With --basket-id in its place, they go as single orders.")
    @Nullable
    String listId;

    @Option(
            names = "--detach",
            order = ACTIONS,
            description = "Exit once the server has answered, leaving the orders to work.")
    boolean detach;

    @Option(
            names = "--json",
            order = ACTIONS,
            description = "Print the outcome as JSON; the lines go to standard error.")
    boolean json;

    @Option(
            names = "--rate",
            order = ACTIONS,
            paramLabel = "N",
            description = "Rows of a file to send a second. Default: 20.")
    double rate = 20;

    @Option(
            names = "--timeout",
            order = ACTIONS,
            paramLabel = "TIME",
            description = "For the logon and for each answer. Default: 15s.")
    String timeout = "15s";

    @Option(
            names = "--zone",
            order = ACTIONS,
            paramLabel = "ZONE",
            defaultValue = "${env:TSTAR_ZONE:-UTC}",
            description = "Of a time such as 15:00. Default: TSTAR_ZONE, or UTC.")
    String zone = "UTC";

    @ArgGroup(validate = false, heading = "%nConnection:%n")
    EndpointOptions connection = new EndpointOptions();

    static final class Action {
        @Option(names = "--id", paramLabel = "ID", description = "The new order's ClOrdID. Default: a fresh one.")
        @Nullable
        String id;

        @Option(
                names = "--file",
                paramLabel = "CSV",
                description = "An order list, with columns named as the flags are.")
        @Nullable
        Path file;

        @Option(names = "--amend", paramLabel = "ID", description = "Change an order's quantity, price or parameters.")
        @Nullable
        String amend;

        @Option(names = "--cancel", paramLabel = "ID", description = "Cancel an order.")
        @Nullable
        String cancel;

        @Option(names = "--cancel-list", paramLabel = "ID", description = "Cancel every leg of a list or a basket.")
        @Nullable
        String cancelList;

        @Option(names = "--status", paramLabel = "ID", description = "Show where an order stands.")
        @Nullable
        String status;

        @Option(names = "--cancel-all", description = "Cancel every live order, or those in --symbol.")
        boolean cancelAll;

        @Option(names = "--status-all", description = "Show the live orders, or those in --symbol.")
        boolean statusAll;
    }

    /** Adds the flags for an order's terms, one for each row of the parameter table among them. */
    static final class TermFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            add(command, "side", "SIDE", "buy or sell, or B or S.");
            add(command, "qty", "N", "Contracts.");
            NameCells.ALL.forEach(cell -> add(command, cell.name(), cell.label(), cell.help()));
            add(command, "legs", "LEGS", "A legged spread, as it is bought: such as ES:buy:2,NQ:sell:1.");
            add(command, "price", "PRICE", "The limit, in 32nds too if the contract has them. Default: none.");
            add(command, "account", "ACCOUNT", "Passed on to the children.");
            for (Parameter parameter : Parameter.values()) {
                add(command, TypedParams.nameOf(parameter), label(parameter), help(parameter));
            }
            return command;
        }

        private static String label(Parameter parameter) {
            if (parameter.domain() instanceof Domain.Choice choice) {
                return String.join(
                        "|",
                        parameter == Parameter.TARGET_STRATEGY
                                ? Algo.OFFERED.stream().map(Algo::label).toList()
                                : choice.meanings().keySet());
            }
            return parameter.domain() instanceof Domain.Timestamp ? "TIME" : "X";
        }

        private static String help(Parameter parameter) {
            String fallback = parameter == Parameter.TARGET_STRATEGY ? Algo.ARRIVAL.label() : parameter.defaultValue();
            return parameter.meaning() + (fallback == null ? "" : " Default: " + fallback + ".");
        }

        private static void add(CommandSpec command, String name, String label, String help) {
            command.addOption(OptionSpec.builder("--" + name)
                    .type(String.class)
                    .paramLabel(label)
                    .description(help)
                    .order(TERMS)
                    .build());
        }
    }

    @Override
    public Integer call() throws IOException {
        if (!(rate > 0)) {
            throw new BadInputException("--rate must be above 0");
        }
        Duration patience = Flags.value("--timeout", timeout).duration();
        KnownContracts contracts = new KnownContracts(configOption.instrumentsIfAny());
        List<Instruction> instructions = instructions(contracts);
        Endpoint endpoint = connection.endpoint(configOption);
        PrintWriter lines =
                json ? spec.commandLine().getErr() : spec.commandLine().getOut();
        CtrlC ctrlC = new CtrlC();
        try (ctrlC) {
            OrderSender desk = OrderSender.open(endpoint, contracts, patience, lines::println);
            try (desk) {
                work(desk, instructions);
            } finally {
                print(desk.blotter());
            }
            return desk.blotter().wentAsAsked() ? 0 : 1;
        } catch (InterruptedException stopped) {
            return 1;
        }
    }

    private void work(OrderSender desk, List<Instruction> instructions) throws IOException, InterruptedException {
        RateLimiter pace = RateLimiter.create(rate);
        try {
            for (Instruction instruction : instructions) {
                pace.acquire();
                desk.carryOut(instruction);
            }
            if (!detach) {
                desk.follow(FOREVER);
            }
        } catch (InterruptedException stopped) {
            if (!desk.cancelOwn()) {
                spec.commandLine().getErr().println("tstar send: not every cancel was confirmed; see --status-all");
            }
            throw stopped;
        }
    }

    private List<Instruction> instructions(KnownContracts contracts) {
        DeskClock clock = DeskClock.in(Flags.value("--zone", zone));
        OrderForm form = new OrderForm(
                Flags.COMMAND_LINE,
                name -> Optional.ofNullable(spec.findOption("--" + name).<String>getValue())
                        .map(text -> Flags.value("--" + name, text)),
                contracts,
                clock);
        if (listId != null && action.file == null) {
            throw new BadInputException("--list-id needs --file");
        } else if (action.amend != null) {
            return List.of(form.amend(Flags.value("--amend", action.amend).identifier()));
        } else if (action.file != null) {
            refuseTerms("--file", listId == null ? List.of("--basket-id") : List.of());
            List<Instruction> rows = OrderList.read(action.file, contracts, clock);
            Optional<Value> id =
                    listId == null ? form.cells().apply("basket-id") : Optional.of(Flags.value("--list-id", listId));
            return id.isEmpty() ? rows : OrderList.asBasket(action.file, rows, id.get(), listId != null);
        } else if (action.cancelList != null) {
            refuseTerms("--cancel-list", List.of());
            return List.of(new Instruction.CancelList(
                    Flags.value("--cancel-list", action.cancelList).identifier()));
        } else if (action.cancel != null) {
            refuseTerms("--cancel", List.of());
            return List.of(new Instruction.Cancel(
                    Flags.value("--cancel", action.cancel).identifier()));
        } else if (action.status != null) {
            refuseTerms("--status", List.of());
            return List.of(new Instruction.Status(
                    Flags.value("--status", action.status).identifier()));
        } else if (action.cancelAll || action.statusAll) {
            refuseTerms(
                    action.cancelAll ? "--cancel-all" : "--status-all",
                    NameCells.ALL.stream().map(cell -> "--" + cell.name()).toList());
            return List.of(
                    action.cancelAll
                            ? new Instruction.CancelAll(form.name())
                            : new Instruction.StatusOfAll(form.name()));
        }
        return List.of(form.send(
                action.id == null ? null : Flags.value("--id", action.id).identifier(), configOption::firstSymbol));
    }

    private void refuseTerms(String actionFlag, List<String> allowedFlags) {
        for (OptionSpec given : spec.commandLine().getParseResult().matchedOptions()) {
            if (given.order() == TERMS && !allowedFlags.contains(given.longestName())) {
                throw new BadInputException(given.longestName() + " does not go with " + actionFlag);
            }
        }
    }

    private void print(SentOrders blotter) throws IOException {
        if (json) {
            Map<String, Object> outcome = new LinkedHashMap<>();
            outcome.put(
                    "orders",
                    blotter.orders().stream().map(ReceivedReport::summary).toList());
            outcome.put(
                    "refusals",
                    blotter.refusals().stream()
                            .map(refusal -> ImmutableMap.of("clOrdId", refusal.clOrdId(), "text", refusal.text()))
                            .toList());
            outcome.put(
                    "otherOrders",
                    blotter.otherOrders().stream().map(ReceivedReport::summary).toList());
            Json.print(outcome, spec.commandLine().getOut());
        }
    }
}
