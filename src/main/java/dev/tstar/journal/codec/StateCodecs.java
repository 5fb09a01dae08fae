package dev.tstar.journal.codec;

import static dev.tstar.journal.codec.Codec.TEXT;
import static dev.tstar.journal.codec.ValueCodecs.FILL;
import static dev.tstar.journal.codec.ValueCodecs.HOLD;
import static dev.tstar.journal.codec.ValueCodecs.OUTCOME;
import static dev.tstar.journal.codec.ValueCodecs.READING;
import static dev.tstar.journal.codec.ValueCodecs.TERMS;

import dev.tstar.core.order.AccountPositions;
import dev.tstar.core.order.AlertLog;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Position;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.SessionState;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** The stored form of a snapshot. */
final class StateCodecs {
    private static final Codec<Fact.ChildSent> SENT = FactCodecs.only(Fact.ChildSent.class);
    private static final Codec<Fact.ParentAccepted> ACCEPTED = FactCodecs.only(Fact.ParentAccepted.class);
    private static final Codec<Fact.ParentArrived> ARRIVED = FactCodecs.only(Fact.ParentArrived.class);
    private static final Codec<Fact.ParentEnding> ENDING = FactCodecs.only(Fact.ParentEnding.class);
    private static final Codec<Fact.ParentFinished> FINISHED = FactCodecs.only(Fact.ParentFinished.class);
    private static final Codec<Fact.KillSwitchThrown> KILL_SWITCH = FactCodecs.only(Fact.KillSwitchThrown.class);
    private static final Codec<Fact.ClOrdIdsRenewed> RENEWAL = FactCodecs.only(Fact.ClOrdIdsRenewed.class);
    private static final Codec<Fact.AlertRaised> RAISED = FactCodecs.only(Fact.AlertRaised.class);
    private static final Codec<Long> FINGERPRINT = new Codec<>(Encoder::bits, Decoder::bits);

    private static final Codec<ByteBuffer> BYTES = new Codec<>(Encoder::bytes, Decoder::bytes);

    private static final Codec<Parent.Retired> RETIRED = new Codec<>(
            (out, retired) ->
                    out.number(retired.childCount()).number(retired.filledQty()).decimal(retired.filledValue()),
            in -> new Parent.Retired(in.integer(), in.number(), in.decimal()));

    private static final Codec<Child.Change> CHANGE = new Codec<>(
            (out, change) -> out.text(change.clOrdId()).number(change.qty()),
            in -> new Child.Change(in.text(), in.number()));

    static final Codec<Child.State> CHILD = new Codec<>(
            (out, child) -> out.value(SENT, child.sent())
                    .list(TEXT, child.clOrdIds())
                    .text(child.clOrdId())
                    .number(child.qty())
                    .list(FILL, child.fills())
                    .number(child.statedCumQty())
                    .flag(child.acknowledged())
                    .optional(TEXT, child.venueOrderId())
                    .optional(CHANGE, child.change())
                    .optional(OUTCOME, child.outcome())
                    .optional(CHANGE, child.abandonedReplace()),
            in -> new Child.State(
                    in.value(SENT),
                    in.list(TEXT),
                    in.text(),
                    in.number(),
                    in.list(FILL),
                    in.number(),
                    in.flag(),
                    in.optional(TEXT),
                    in.optional(CHANGE),
                    in.optional(OUTCOME),
                    in.optionalSince(2, CHANGE)));

    private static final Codec<Parent.Request> REQUEST = new Codec<>(
            (out, request) -> out.text(request.clOrdId()).optional(TERMS, request.terms()),
            in -> new Parent.Request(in.text(), in.optional(TERMS)));

    private static final Codec<Parent.State> PARENT = new Codec<>(
            (out, parent) -> out.value(ACCEPTED, parent.accepted())
                    .list(TEXT, parent.clOrdIds())
                    .text(parent.clOrdId())
                    .value(TERMS, parent.terms())
                    .optional(REQUEST, parent.request())
                    .list(HOLD, parent.holds())
                    .optional(ARRIVED, parent.arrived())
                    .optional(READING, parent.reading())
                    .optional(ENDING, parent.ending())
                    .optional(FINISHED, parent.finished())
                    .list(CHILD, parent.children())
                    .value(RETIRED, parent.retired())
                    .optional(TERMS, parent.restatement())
                    .optional(TERMS, parent.clientTerms()),
            in -> new Parent.State(
                    in.value(ACCEPTED),
                    in.list(TEXT),
                    in.text(),
                    in.value(TERMS),
                    in.optional(REQUEST),
                    in.list(HOLD),
                    in.optional(ARRIVED),
                    in.optional(READING),
                    in.optional(ENDING),
                    in.optional(FINISHED),
                    in.list(CHILD),
                    in.since(2, () -> in.value(RETIRED), Parent.Retired.NONE),
                    in.optionalSince(2, TERMS),
                    in.optionalSince(2, TERMS)));

    private static final Codec<Position.State> POSITION = new Codec<>(
            (out, position) ->
                    out.text(position.client()).text(position.symbol()).number(position.netQty()),
            in -> new Position.State(in.text(), in.text(), in.number()));

    private static final Codec<AccountPositions.State> ACCOUNT_POSITION = new Codec<>(
            (out, held) -> out.text(held.account()).value(POSITION, held.position()),
            in -> new AccountPositions.State(in.text(), in.value(POSITION)));

    private static final Codec<AlertLog.Acknowledgement> ACKNOWLEDGEMENT = new Codec<>(
            (out, seen) -> out.time(seen.timeNanos()).text(seen.by()),
            in -> new AlertLog.Acknowledgement(in.time(), in.text()));

    private static final Codec<AlertLog.Item> ALERT = new Codec<>(
            (out, alert) -> out.value(RAISED, alert.raised()).optional(ACKNOWLEDGEMENT, alert.acknowledgement()),
            in -> new AlertLog.Item(in.value(RAISED), in.optional(ACKNOWLEDGEMENT)));

    private static final Codec<Ledger.State> LEDGER = new Codec<>(
            (out, ledger) -> out.number(ledger.idEpoch())
                    .list(PARENT, ledger.parents())
                    .list(TEXT, ledger.finishedParentIds())
                    .list(BasketCodecs.BASKET, ledger.baskets())
                    .list(POSITION, ledger.positions())
                    .list(ACCOUNT_POSITION, ledger.accountPositions())
                    .list(KILL_SWITCH, ledger.killSwitches())
                    .list(TEXT, ledger.haltedSymbols())
                    .list(RENEWAL, ledger.renewals())
                    .list(ALERT, ledger.alerts())
                    .list(BYTES, ledger.retiredChildren())
                    .list(FINGERPRINT, ledger.spentIds()),
            in -> new Ledger.State(
                    in.number(),
                    in.list(PARENT),
                    in.list(TEXT),
                    in.since(2, () -> in.list(BasketCodecs.BASKET), List.of()),
                    in.list(POSITION),
                    in.since(2, () -> in.list(ACCOUNT_POSITION), List.of()),
                    in.list(KILL_SWITCH),
                    in.since(2, () -> in.list(TEXT), List.of()),
                    in.since(2, () -> in.list(RENEWAL), List.of()),
                    in.since(2, () -> in.list(ALERT), List.of()),
                    in.since(2, () -> in.list(BYTES), List.of()),
                    in.list(FINGERPRINT)));

    static final Codec<JournalState> STATE = new Codec<>(
            (out, state) -> write(out, state.ledger().state(), state.sessions()),
            in -> new JournalState(new Ledger(in.value(LEDGER)), in.map(TEXT, SessionState.CODEC)));

    private StateCodecs() {}

    static Encoder write(Encoder out, Ledger.State ledger, Map<String, SessionState> sessions) {
        return out.value(LEDGER, ledger).map(TEXT, SessionState.CODEC, sessions);
    }
}
