package dev.tstar.server.console;

import dev.tstar.core.engine.api.OperatorInput.Action;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.OrderRow;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The engine ignores a command that cannot apply. These rules say why, so that the operator is not left guessing. */
final class OrderRules {
    private OrderRules() {}

    /** The one order that has this OrderID, or has had this ClOrdID. */
    static OrderRow find(Blotter blotter, String name) {
        List<OrderRow> found = blotter.called(name);
        if (found.isEmpty()) {
            throw unknown(name);
        }
        if (found.size() > 1) {
            throw new BadInputException(Words.quote(name) + " names several orders; give an OrderID: "
                    + Words.list(found.stream()
                            .map(row -> row.id() + " (" + row.client() + ")")
                            .toList()));
        }
        return found.get(0);
    }

    static NotFoundResponse unknown(String name) {
        return new NotFoundResponse("no order has the OrderID or ClOrdID " + Words.quote(name));
    }

    static Optional<String> refusal(Fact.@Nullable KillSwitchThrown thrown, Parent parent, Action action) {
        String why = action == Action.WRITE_OFF ? whyNotWriteOff(parent) : whyNot(thrown, parent, action);
        return Optional.ofNullable(why).map(text -> "order " + Words.quote(parent.clOrdId()) + " " + text);
    }

    static String outcome(Action action) {
        return switch (action) {
            case PAUSE -> "is paused";
            case RESUME -> "is resumed";
            case CANCEL -> "is canceled as soon as its children are out of the market";
            case FINISH -> "crosses for the rest";
            case WRITE_OFF -> "has its children in doubt written off, and stays paused until it is resumed";
        };
    }

    private static @Nullable String whyNot(Fact.@Nullable KillSwitchThrown thrown, Parent parent, Action action) {
        if (!parent.isLive()) {
            return "has finished: " + Wording.of(parent.status());
        }
        if (parent.ending() != null) {
            return "is already ending, and waits only for the venue to close its children";
        }
        return switch (action) {
            case PAUSE -> parent.isHeld(Hold.PAUSED) ? "is already paused" : null;
            case RESUME ->
                parent.isHeld(Hold.PAUSED) || parent.isHeld(Hold.HALTED) || parent.isHeld(Hold.AWAITING_RESEND)
                        ? null
                        : Objects.requireNonNullElse(otherHold(thrown, parent), "is not paused");
            case FINISH -> parent.isHeld(Hold.HALTED) ? "is halted: resume it first" : otherHold(thrown, parent);
            case CANCEL, WRITE_OFF -> null;
        };
    }

    private static @Nullable String otherHold(Fact.@Nullable KillSwitchThrown thrown, Parent parent) {
        if (thrown != null) {
            return "is stopped by the kill switch on " + thrown.scope().describe() + ": lift that first";
        }
        if (parent.isHeld(Hold.AWAITING_RESEND)) {
            return "waits for messages that its OMS has yet to resend: resume it first";
        }
        return parent.isHeld(Hold.PARKED)
                ? "is parked until the venue accounts for its children, or they are written off"
                : null;
    }

    private static @Nullable String whyNotWriteOff(Parent parent) {
        boolean inDoubt = parent.isLive()
                ? parent.isHeld(Hold.PARKED)
                : !parent.unsettledChildren().isEmpty();
        return inDoubt ? null : "is not parked, so there is nothing to write off";
    }
}
