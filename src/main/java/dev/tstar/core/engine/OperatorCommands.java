package dev.tstar.core.engine;

import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.client.OrderValidator;
import dev.tstar.core.engine.client.Restatements;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.engine.venue.ChildReconciler;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import java.util.List;
import java.util.Locale;

/** Carries out operators' commands, journaling who gave each. */
final class OperatorCommands {
    private final EngineContext context;
    private final WorkingOrders orders;
    private final Venues venues;
    private final Restatements restatements;
    private final OrderValidator validator;

    OperatorCommands(
            EngineContext context,
            WorkingOrders orders,
            Venues venues,
            Restatements restatements,
            OrderValidator validator) {
        this.validator = validator;
        this.restatements = restatements;
        this.context = context;
        this.orders = orders;
        this.venues = venues;
    }

    void on(OperatorInput input) {
        if (input instanceof OperatorInput.OnParent command) {
            onParent(command);
        } else if (input instanceof OperatorInput.Amend amendment) {
            restatements.on(amendment);
        } else if (input instanceof OperatorInput.Kill kill) {
            kill(kill.by(), kill.scope(), kill.reason());
        } else if (input instanceof OperatorInput.Lift lift) {
            context.record(new Fact.KillSwitchLifted(context.now(), lift.scope(), lift.by()));
            orders.wakeAll();
        } else if (input instanceof OperatorInput.Reload reload) {
            context.record(new Fact.OperatorActed(context.now(), reload.by(), "reload: " + reload.summary(), null));
            orders.setInstruments(reload.instruments());
            orders.setLimits(reload.limits());
            validator.onInstrumentsChanged();
        } else if (input instanceof OperatorInput.SetLimits reload) {
            context.record(new Fact.OperatorActed(context.now(), reload.by(), "reload limits", null));
            orders.setLimits(reload.limits());
        } else if (input instanceof OperatorInput.SetPosition set) {
            setPosition(set);
            orders.wakeAll();
        } else if (input instanceof OperatorInput.SetPositions all) {
            all.positions().forEach(this::setPosition);
            orders.wakeAll();
        } else if (input instanceof OperatorInput.Acknowledge seen) {
            context.record(new Fact.AlertsAcknowledged(context.now(), seen.by(), seen.alertIds()));
        } else if (input instanceof OperatorInput.Note note) {
            context.record(new Fact.OperatorActed(context.now(), note.by(), note.action(), null));
        } else if (input instanceof OperatorInput.Raise raise) {
            context.alert(raise.alert(), null, raise.text());
        } else if (input instanceof OperatorInput.LowOnMemory memory) {
            orders.setLowOnMemory(memory.low());
            context.alert(
                    Alert.MEMORY,
                    null,
                    memory.low()
                            ? "The heap is nearly full, so new orders are denied. Live parents trade on"
                            : "The heap has room again, and new orders are taken");
        } else if (input instanceof OperatorInput.Stop) {
            orders.stop();
            cancelChildren(Scope.EVERYTHING);
        }
    }

    void kill(String by, Scope scope, String reason) {
        context.record(new Fact.KillSwitchThrown(context.now(), scope, by, reason));
        cancelChildren(scope);
        orders.wakeAll();
    }

    private void setPosition(OperatorInput.SetPosition set) {
        context.record(
                new Fact.PositionSet(context.now(), set.client(), set.symbol(), set.netQty(), set.by(), set.account()));
    }

    private void cancelChildren(Scope scope) {
        for (Parent parent : context.ledger().parents()) {
            if (scope.covers(parent.client(), parent.symbol())
                    || orders.killSwitch(parent.client(), parent.symbol()) != null) {
                parent.unsettledChildren().forEach(venues::cancel);
            }
        }
    }

    /** The parent may have finished since the operator looked; the attempt is journaled all the same. */
    private void onParent(OperatorInput.OnParent command) {
        Parent parent = context.ledger().parent(command.parentId());
        String action = command.action().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        context.record(
                new Fact.OperatorActed(context.now(), command.by(), action, parent == null ? null : parent.id()));
        if (parent == null) {
            return;
        }
        switch (command.action()) {
            case PAUSE -> context.hold(parent, Hold.PAUSED);
            case RESUME -> {
                context.release(parent, Hold.PAUSED);
                context.release(parent, Hold.HALTED);
                context.release(parent, Hold.AWAITING_RESEND);
            }
            case CANCEL -> context.end(parent, Outcome.CANCELED, "Canceled by an operator");
            case FINISH -> parent.withItsBasket().forEach(this::hurry);
            case WRITE_OFF -> writeOff(parent, command.by());
        }
    }

    private void hurry(Parent parent) {
        if (parent.isLive() && context.now() < parent.terms().endNanos()) {
            context.release(parent, Hold.PAUSED);
            context.record(new Fact.ParentHurried(context.now(), parent.id()));
        }
    }

    /** The parent stays paused: it must not trade the freed quantity until the operator has said so too. */
    private void writeOff(Parent parent, String by) {
        if (parent.isLive() && !parent.isHeld(Hold.PARKED)) {
            return;
        }
        context.hold(parent, Hold.PAUSED);
        for (Child child : List.copyOf(parent.unsettledChildren())) {
            ChildReconciler reconciler = venues.reconciler(child);
            if (reconciler.isInDoubt()) {
                reconciler.writeOff("written off by " + by);
            }
        }
    }
}
