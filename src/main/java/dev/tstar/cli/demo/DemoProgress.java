package dev.tstar.cli.demo;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the demo's order stands.
 *
 * @param seconds of market time since it was accepted
 * @param waitingFor what keeps it from trading, if anything
 */
public record DemoProgress(
        double seconds,
        long filledQty,
        long orderQty,
        @Nullable ModelSnapshot reading,
        @Nullable String waitingFor,
        boolean finished) {
    private static final int BAR_CHARS = 16;

    static DemoProgress of(Engine engine, String parentId, long nowNanos) {
        Parent parent = Objects.requireNonNull(engine.ledger().parent(parentId));
        ParentView view = engine.inspect(parentId);
        Fact.ParentFinished finished = parent.finished();
        return new DemoProgress(
                Nanos.toSeconds((finished == null ? nowNanos : finished.timeNanos())
                        - parent.accepted().timeNanos()),
                parent.filledQty(),
                parent.terms().qty(),
                view == null ? parent.reading() : view.reading(),
                view == null ? null : view.waitingFor(),
                finished != null);
    }

    /** The bar is solid for what has filled, and dashed from there to the target. */
    public String line() {
        long targetQty = reading == null ? 0 : orderQty - reading.targetLeftQty();
        String bar = bar(filledQty, targetQty, orderQty);
        String qty = "%" + Long.toString(orderQty).length() + "d";
        String done =
                String.format(Locale.ROOT, "%3.0f s [%s] filled " + qty + "/%d", seconds, bar, filledQty, orderQty);
        if (waitingFor != null || reading == null) {
            return done + (waitingFor == null ? "" : "  waiting: " + waitingFor);
        }
        return done
                + String.format(
                        Locale.ROOT,
                        "  target " + qty + "  T* %3.0f s  premium %.2f",
                        targetQty,
                        reading.horizonSeconds(),
                        reading.premiumTicks());
    }

    static String bar(long filledQty, long targetQty, long orderQty) {
        int filled = (int) Math.min(BAR_CHARS, filledQty * BAR_CHARS / orderQty);
        int due = (int) Math.max(filled, Math.min(BAR_CHARS, targetQty * BAR_CHARS / orderQty));
        return "#".repeat(filled) + "-".repeat(due - filled) + " ".repeat(BAR_CHARS - due);
    }
}
