package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tstar.core.algo.Plan;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.plan.PlanText;
import dev.tstar.server.console.blotter.PriceStyle;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code tstar ctl plan}. */
@Command(
        name = "plan",
        description = "Plan an order on the live book, without sending it.",
        footer = Remote.EXAMPLE + "plan buy 200 ES --minutes 20")
public final class PlanAction implements Callable<Integer> {
    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    @ParentCommand
    private @Nullable Remote ctl;

    @Parameters(index = "0", paramLabel = "SIDE", description = "buy or sell.")
    private String side = "";

    @Parameters(index = "1", paramLabel = "QTY", description = "Contracts to trade.")
    private String qty = "";

    @Parameters(index = "2", paramLabel = "SYMBOL", description = "The instrument.")
    private String symbol = "";

    @Option(names = "--minutes", paramLabel = "M", description = "From start to end (default: 30).")
    private String minutes = "";

    @Option(names = "--gamma", paramLabel = "Y", description = "Below 0 trades early, above 0 late.")
    private String gamma = "";

    @Option(names = "--drift", paramLabel = "P", description = "The price change expected by the end.")
    private String drift = "";

    @Option(names = "--slippage", paramLabel = "P", description = "An allowance, which lengthens the horizon.")
    private String slippage = "";

    @Option(names = "--volatility", paramLabel = "P", description = "In place of the server's estimate.")
    private String volatility = "";

    @Override
    public Integer call() throws IOException {
        Map<String, String> query = Map.of(
                "symbol",
                symbol,
                "side",
                side,
                "qty",
                qty,
                "minutes",
                minutes,
                "gamma",
                gamma,
                "drift",
                drift,
                "slippage",
                slippage,
                "volatility",
                volatility);
        Objects.requireNonNull(ctl).show("plan", query, PlanAction::text);
        return 0;
    }

    private static String text(JsonNode answer) {
        PriceStyle style = JSON.convertValue(answer, PriceStyle.class);
        return PlanText.of(JSON.convertValue(answer, Plan.class), style.format(), new TickSize(style.tickSize()));
    }
}
