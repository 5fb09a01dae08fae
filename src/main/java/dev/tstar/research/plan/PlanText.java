package dev.tstar.research.plan;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** A plan for a terminal: its figures, then its schedule with a bar for what is left. */
public final class PlanText {
    private static final int BAR_CHARS = 40;
    private static final MathContext PRICE_DIGITS = new MathContext(9);
    private static final MathContext FIGURE_DIGITS = new MathContext(4);

    private PlanText() {}

    public static String of(Plan plan, PriceFormat format, TickSize tickSize) {
        DoubleFunction<String> price = value -> format.show(
                BigDecimal.valueOf(value)
                        .round(format == PriceFormat.DECIMAL ? PRICE_DIGITS : MathContext.DECIMAL64)
                        .stripTrailingZeros(),
                tickSize);
        return String.join(
                "\n",
                "Arrival price      " + price.apply(plan.arrivalPrice()),
                "Sweep price        " + price.apply(plan.sweepPrice())
                        + (plan.extrapolated() ? " (extrapolated past the given depth)" : ""),
                "Liquidity premium  " + plain(plan.liquidityPremium(), FIGURE_DIGITS) + " ("
                        + plain(plan.liquidityPremiumTicks(), FIGURE_DIGITS) + " ticks a lot)",
                "Horizon T*         " + plain(plan.horizonSeconds(), FIGURE_DIGITS) + " s" + remark(plan),
                "Half done after    " + plain(plan.halfLifeSeconds(), FIGURE_DIGITS) + " s",
                "",
                chart(plan));
    }

    private static String remark(Plan plan) {
        if (plan.horizonSeconds() == 0) {
            return " (waiting is expected to cost more than the premium: trade now)";
        }
        return plan.capped() ? " (capped by the end time)" : "";
    }

    private static String chart(Plan plan) {
        TextTable table = new TextTable("seconds", "done", "left", "");
        String secondsFormat = plan.horizonSeconds() < 2 ? "%.3f" : "%.1f";
        for (int i = 0; i < plan.schedule().size(); i += 2) {
            Plan.Step step = plan.schedule().get(i);
            double shareLeft = (double) step.leftQty() / (step.leftQty() + step.doneQty());
            table.row(
                    String.format(Locale.ROOT, secondsFormat, step.seconds()),
                    step.doneQty(),
                    step.leftQty(),
                    "#".repeat((int) Math.round(BAR_CHARS * shareLeft)));
        }
        return table.toString();
    }

    private static String plain(double number, MathContext digits) {
        return BigDecimal.valueOf(number).round(digits).stripTrailingZeros().toPlainString();
    }
}
