package dev.tstar.research.plan;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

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
                "Horizon T*         " + plain(plan.horizonSeconds(), FIGURE_DIGITS) + " s"
                        + remark(plan.horizonSeconds(), plan.capped()),
                "Half done after    " + plain(plan.halfLifeSeconds(), FIGURE_DIGITS) + " s",
                "",
                chart(plan.schedule(), plan.horizonSeconds()));
    }

    public static String of(VwapPlan plan) {
        return "Leeway  " + plain(plan.leewaySeconds(), FIGURE_DIGITS) + " s early or late\n\n"
                + chart(plan.schedule(), plan.seconds());
    }

    public static String of(BasketPlan plan) {
        TextTable legs = new TextTable("leg", "side", "qty", "arrival", "sweep", "premium", "T* alone", "");
        for (BasketPlan.Leg leg : plan.legs()) {
            legs.row(
                    leg.symbol(),
                    leg.side(),
                    leg.qty(),
                    plain(leg.arrivalPrice(), PRICE_DIGITS),
                    plain(leg.sweepPrice(), PRICE_DIGITS),
                    money(leg.liquidityPremium()),
                    plain(leg.horizonAloneSeconds(), FIGURE_DIGITS) + " s",
                    leg.extrapolated() ? "(extrapolated past the given depth)" : "");
        }
        return String.join(
                "\n",
                legs.toString(),
                "Liquidity premium  " + money(plan.liquidityPremium()) + " (in money)",
                "Horizon T*         " + plain(plan.horizonSeconds(), FIGURE_DIGITS) + " s"
                        + remark(plan.horizonSeconds(), plan.capped()),
                "Half done after    " + plain(plan.halfLifeSeconds(), FIGURE_DIGITS) + " s",
                "",
                doneByLeg(plan));
    }

    private static String doneByLeg(BasketPlan plan) {
        TextTable table = new TextTable(Stream.concat(
                        Stream.of("seconds"), plan.legs().stream().map(leg -> leg.symbol() + " done"))
                .toArray(String[]::new));
        List<Plan.Step> steps = plan.legs().get(0).schedule();
        for (int i = 0; i < steps.size(); i += 2) {
            List<Object> cells = new ArrayList<>(List.of(seconds(steps.get(i), plan.horizonSeconds())));
            for (BasketPlan.Leg leg : plan.legs()) {
                cells.add(leg.schedule().get(i).doneQty());
            }
            table.row(cells.toArray());
        }
        return table.toString();
    }

    private static String seconds(Plan.Step step, double horizonSeconds) {
        return String.format(Locale.ROOT, horizonSeconds < 2 ? "%.3f" : "%.1f", step.seconds());
    }

    private static String money(double amount) {
        return String.format(Locale.ROOT, "%.2f", amount);
    }

    private static String remark(double horizonSeconds, boolean capped) {
        if (horizonSeconds == 0) {
            return " (waiting is expected to cost more than the premium: trade now)";
        }
        return capped ? " (capped by the end time)" : "";
    }

    private static String chart(List<Plan.Step> schedule, double seconds) {
        TextTable table = new TextTable("seconds", "done", "left", "");

        for (int i = 0; i < schedule.size(); i += 2) {
            Plan.Step step = schedule.get(i);
            double shareLeft = (double) step.leftQty() / (step.leftQty() + step.doneQty());
            table.row(seconds(step, seconds), step.doneQty(), step.leftQty(), "#".repeat((int)
                            Math.round(BAR_CHARS * shareLeft)));
        }
        return table.toString();
    }

    private static String plain(double number, MathContext digits) {
        return BigDecimal.valueOf(number).round(digits).stripTrailingZeros().toPlainString();
    }
}
