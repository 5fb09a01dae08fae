package dev.tstar.server;

import com.google.common.base.Ascii;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Position;
import dev.tstar.fix.session.NewPorts;
import dev.tstar.server.config.ConfigChange;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the configuration folder again, and puts all of it in force or none. */
public final class Reload {
    private static final Logger LOG = LoggerFactory.getLogger(Reload.class);
    private static final int MAX_JOURNALED_CHARS = 2_000;

    private final ServerContext context;
    private final RouterConfig before;
    private final RouterConfig after;
    private final ConfigChange change;
    private volatile List<String> strandedPositions = List.of();

    /** What a reload changed, and what {@code check} would note about the new files. */
    public record Result(List<String> changes, List<String> notes) {}

    /** Throws a {@link BadInputException} if the files have faults. */
    Reload(ServerContext context) {
        this.context = context;
        before = context.config;
        after = before.reread();
        change = new ConfigChange(before, context.limits, after);
    }

    /**
     * For a standby that is about to take over, since the active server may have been reloaded meanwhile. It has no
     * sessions yet, so only its {@code [ROUTER]} keys must stay as they are.
     */
    static void beforeTakeover(ServerContext context) {
        try {
            Reload reload = new Reload(context);
            List<String> fixedKeys = reload.change.fixedRouterKeys();
            if (!fixedKeys.isEmpty()) {
                LOG.warn(
                        "Keeping the [ROUTER] section that was read before, since {} needs a restart",
                        Words.list(fixedKeys));
            }
            context.adopt(fixedKeys.isEmpty() ? reload.after : reload.after.withRouterOf(reload.before));
        } catch (BadInputException fault) {
            LOG.error("Keeping the configuration that was read before: {}", fault.getMessage());
            refreshLimits(context);
        }
    }

    CompletableFuture<Result> onActive(ActiveServer active, String by) throws IOException {
        refuseIfAny(restarts());
        NewPorts ports = active.loop.sessions.openPortsFor(after.fix());
        return active.command(sessions -> {
                    refuseIfAny(
                            before.source().equals(context.config.source())
                                    ? active.loop.engine.obstaclesToReload(after.instruments(), change.removedClients())
                                    : List.of("another reload came in between; try again"));
                    strandedPositions = strandedPositions(active.loop.engine.ledger());
                    sessions.reload(after.fix(), change.closingSessions(), ports);
                    context.adopt(after);
                    context.loggedOut.forEach(sessions::logOut);
                    String summary = change.changes().isEmpty() ? "no change" : String.join("; ", change.changes());
                    return new OperatorInput.Reload(
                            by,
                            after.instruments(),
                            after.limits(),
                            Ascii.truncate(summary, MAX_JOURNALED_CHARS, "..."));
                })
                .whenComplete((facts, refusal) -> ports.close())
                .thenApply(facts -> result());
    }

    /** A standby has no orders or sessions, so this changes only its tokens and what it would take over with. */
    CompletableFuture<Result> onStandby() {
        refuseIfAny(restarts());
        context.adopt(after);
        CompletableFuture<Result> done = new CompletableFuture<>();
        context.listeners.afterEvents(() -> done.complete(result()));
        return done;
    }

    private static void refreshLimits(ServerContext context) {
        try {
            context.limits = context.config.reloadLimits(note -> {});
        } catch (BadInputException fault) {
            LOG.error("Keeping the limits that were read before: {}", fault.getMessage());
        }
    }

    private Result result() {
        return new Result(
                change.changes(),
                Stream.concat(strandedPositions.stream(), after.notes().stream())
                        .toList());
    }

    /** A position in a removed instrument drops out of its product and its legs, which loosens their limits. */
    private List<String> strandedPositions(Ledger ledger) {
        Set<String> removed = change.removedSymbols();
        return ledger.positions().stream()
                .map(Position::state)
                .filter(held -> held.netQty() != 0 && removed.contains(held.symbol()))
                .map(held -> "%s has a position of %d in %s, which counts towards no limit any more; see set-position"
                        .formatted(held.client(), held.netQty(), held.symbol()))
                .toList();
    }

    private List<String> restarts() {
        return change.needRestart().stream()
                .distinct()
                .map(what -> what + " needs a restart")
                .toList();
    }

    private static void refuseIfAny(List<String> reasons) {
        if (!reasons.isEmpty()) {
            throw new BadInputException("nothing was reloaded:\n  " + String.join("\n  ", reasons));
        }
    }
}
