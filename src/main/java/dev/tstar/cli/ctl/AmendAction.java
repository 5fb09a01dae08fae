package dev.tstar.cli.ctl;

import com.google.common.base.CaseFormat;
import dev.tstar.core.params.Parameter;
import dev.tstar.text.TypedParams;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code tstar ctl amend}. The server reads the values, since it knows the contract's price format and the market's clock. */
@Command(
        name = "amend",
        description = "Change a parent's price, quantity, times or parameters, and tell its client.",
        abbreviateSynopsis = true,
        sortOptions = false,
        modelTransformer = AmendAction.TermFlags.class,
        footer = Remote.EXAMPLE + "amend A1 --price 5001.25 --participation-rate 10%% --end-time 15:00")
public final class AmendAction implements Callable<Integer> {
    @ParentCommand
    private @Nullable Remote ctl;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "ORDER", description = Remote.ORDER)
    private String order = "";

    /** Adds a flag for each term. */
    public static final class TermFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            terms().forEach((name, help) -> command.addOption(OptionSpec.builder("--" + name)
                    .type(String.class)
                    .paramLabel(name.endsWith("time") ? "TIME" : "X")
                    .description(help)
                    .build()));
            return command;
        }
    }

    @Override
    public Integer call() throws IOException {
        Remote remote = Objects.requireNonNull(ctl);
        Map<String, String> body = new HashMap<>(Map.of("zone", remote.zone().getId()));
        for (String name : terms().keySet()) {
            String text = spec.findOption("--" + name).getValue();
            if (text != null) {
                body.put(CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, name), text);
            }
        }
        remote.act(ApiClient.path("orders", remote.api().order(order).path("id").asText(), "amend"), body);
        return 0;
    }

    /** Each flag's name and help. */
    private static Map<String, String> terms() {
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("price", "The limit. Only an admin may go beyond the client's.");
        terms.put("qty", "The whole quantity, fills included. Only an admin may go above the client's.");
        Arrays.stream(Parameter.values())
                .filter(parameter -> !Parameter.LEGS.contains(parameter))
                .forEach(parameter -> terms.put(TypedParams.nameOf(parameter), parameter.meaning()));
        return terms;
    }
}
