package dev.tstar.journal.codec;

import static dev.tstar.journal.codec.Codec.TEXT;
import static dev.tstar.journal.codec.ValueCodecs.ALERT;
import static dev.tstar.journal.codec.ValueCodecs.ARRIVAL;
import static dev.tstar.journal.codec.ValueCodecs.CONTRACT;
import static dev.tstar.journal.codec.ValueCodecs.CONTRACT_NAME;
import static dev.tstar.journal.codec.ValueCodecs.DATE;
import static dev.tstar.journal.codec.ValueCodecs.DENIAL;
import static dev.tstar.journal.codec.ValueCodecs.FILL;
import static dev.tstar.journal.codec.ValueCodecs.HOLD;
import static dev.tstar.journal.codec.ValueCodecs.LIQUIDITY;
import static dev.tstar.journal.codec.ValueCodecs.MARKS;
import static dev.tstar.journal.codec.ValueCodecs.ON_BEHALF_OF;
import static dev.tstar.journal.codec.ValueCodecs.OUTCOME;
import static dev.tstar.journal.codec.ValueCodecs.PURPOSE;
import static dev.tstar.journal.codec.ValueCodecs.READING;
import static dev.tstar.journal.codec.ValueCodecs.SCOPE;
import static dev.tstar.journal.codec.ValueCodecs.SIDE;
import static dev.tstar.journal.codec.ValueCodecs.TERMS;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.order.Fact;

/** The stored form of every fact. */
final class FactCodecs {
    private static final Codec<Long> ALERT_ID = new Codec<>(Encoder::number, Decoder::number);
    static final Codec<Fact> FACT = allFacts();

    private FactCodecs() {}

    /** For the facts that a snapshot holds whole. */
    static <F extends Fact> Codec<F> only(Class<F> type) {
        return new Codec<>((out, fact) -> out.value(FACT, fact), in -> type.cast(in.value(FACT)));
    }

    private static Codec<Fact> allFacts() {
        Union<Fact> facts = new Union<>();
        addRouterFacts(facts);
        addRequestFacts(facts);
        addParentFacts(facts);
        addChildFacts(facts);
        addFillFacts(facts);
        BasketCodecs.addFacts(facts);
        return facts.codec();
    }

    private static void addRouterFacts(Union<Fact> facts) {
        facts.add(
                1,
                Fact.Started.class,
                (out, fact) -> out.time(fact.timeNanos()).number(fact.idEpoch()),
                in -> new Fact.Started(in.time(), in.number()));
        facts.add(
                2,
                Fact.RequestDenied.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.client())
                        .text(fact.clOrdId())
                        .text(fact.request())
                        .value(DENIAL, fact.denial()),
                in -> new Fact.RequestDenied(in.time(), in.text(), in.text(), in.text(), in.value(DENIAL)));
        facts.add(
                3,
                Fact.KillSwitchThrown.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .value(SCOPE, fact.scope())
                        .text(fact.by())
                        .text(fact.reason()),
                in -> new Fact.KillSwitchThrown(in.time(), in.value(SCOPE), in.text(), in.text()));
        facts.add(
                4,
                Fact.KillSwitchLifted.class,
                (out, fact) ->
                        out.time(fact.timeNanos()).value(SCOPE, fact.scope()).text(fact.by()),
                in -> new Fact.KillSwitchLifted(in.time(), in.value(SCOPE), in.text()));
        facts.add(
                7,
                Fact.PositionSet.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.client())
                        .text(fact.symbol())
                        .number(fact.netQty())
                        .text(fact.by())
                        .optional(TEXT, fact.account()),
                in -> new Fact.PositionSet(
                        in.time(), in.text(), in.text(), in.number(), in.text(), in.optionalSince(2, TEXT)));
        facts.add(
                70,
                Fact.TradingStatusChanged.class,
                (out, fact) -> out.time(fact.timeNanos()).text(fact.symbol()).flag(fact.trading()),
                in -> new Fact.TradingStatusChanged(in.time(), in.text(), in.flag()));
        facts.add(
                5,
                Fact.AlertRaised.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .value(ALERT, fact.alert())
                        .optional(TEXT, fact.parentId())
                        .text(fact.text())
                        .number(fact.id()),
                in -> new Fact.AlertRaised(
                        in.time(), in.value(ALERT), in.optional(TEXT), in.text(), in.since(2, in::number, 0L)));
        facts.add(
                110,
                Fact.AlertsAcknowledged.class,
                (out, fact) -> out.time(fact.timeNanos()).text(fact.by()).list(ALERT_ID, fact.alertIds()),
                in -> new Fact.AlertsAcknowledged(in.time(), in.text(), in.list(ALERT_ID)));
        facts.add(
                6,
                Fact.OperatorActed.class,
                (out, fact) -> out.time(fact.timeNanos())
                        .text(fact.by())
                        .text(fact.action())
                        .optional(TEXT, fact.parentId()),
                in -> new Fact.OperatorActed(in.time(), in.text(), in.text(), in.optional(TEXT)));
    }

    private static void addRequestFacts(Union<Fact> facts) {
        facts.add(
                15,
                Fact.ParentAccepted.class,
                (out, fact) -> parent(out, fact)
                        .text(fact.client())
                        .text(fact.clOrdId())
                        .value(CONTRACT, fact.contract())
                        .value(SIDE, fact.side())
                        .optional(TEXT, fact.account())
                        .flag(fact.multileg())
                        .value(TERMS, fact.terms())
                        .value(CONTRACT_NAME, fact.name())
                        .optional(ON_BEHALF_OF, fact.onBehalfOf()),
                in -> new Fact.ParentAccepted(
                        in.time(),
                        in.text(),
                        in.text(),
                        in.text(),
                        in.value(CONTRACT),
                        in.value(SIDE),
                        in.optional(TEXT),
                        in.flag(),
                        in.value(TERMS),
                        in.since(2, () -> in.value(CONTRACT_NAME), ContractName.NONE),
                        in.optionalSince(2, ON_BEHALF_OF)));
        facts.add(
                75,
                Fact.ClOrdIdsRenewed.class,
                (out, fact) -> out.time(fact.timeNanos()).text(fact.client()),
                in -> new Fact.ClOrdIdsRenewed(in.time(), in.text()));
        facts.add(
                16,
                Fact.AmendRequested.class,
                (out, fact) -> parent(out, fact).text(fact.clOrdId()).value(TERMS, fact.terms()),
                in -> new Fact.AmendRequested(in.time(), in.text(), in.text(), in.value(TERMS)));
        facts.add(
                17,
                Fact.ParentAmended.class,
                (out, fact) -> parent(out, fact).text(fact.clOrdId()).value(TERMS, fact.terms()),
                in -> new Fact.ParentAmended(in.time(), in.text(), in.text(), in.value(TERMS)));
        facts.add(
                120,
                Fact.RestatementRequested.class,
                (out, fact) -> parent(out, fact).text(fact.by()).value(TERMS, fact.terms()),
                in -> new Fact.RestatementRequested(in.time(), in.text(), in.text(), in.value(TERMS)));
        facts.add(
                121,
                Fact.RestatementDenied.class,
                (out, fact) -> parent(out, fact).text(fact.by()).value(DENIAL, fact.denial()),
                in -> new Fact.RestatementDenied(in.time(), in.text(), in.text(), in.value(DENIAL)));
        facts.add(
                18,
                Fact.CancelRequested.class,
                (out, fact) -> parent(out, fact).text(fact.clOrdId()),
                in -> new Fact.CancelRequested(in.time(), in.text(), in.text()));
        facts.add(
                19,
                Fact.RequestDropped.class,
                (out, fact) -> parent(out, fact).value(DENIAL, fact.denial()),
                in -> new Fact.RequestDropped(in.time(), in.text(), in.value(DENIAL)));
    }

    private static void addParentFacts(Union<Fact> facts) {
        facts.add(
                25,
                Fact.ParentArrived.class,
                (out, fact) -> parent(out, fact).value(ARRIVAL, fact.arrival()),
                in -> new Fact.ParentArrived(in.time(), in.text(), in.value(ARRIVAL)));
        facts.add(
                26,
                Fact.ParentSampled.class,
                (out, fact) -> parent(out, fact).value(READING, fact.reading()),
                in -> new Fact.ParentSampled(in.time(), in.text(), in.value(READING)));
        facts.add(
                27,
                Fact.ParentHeld.class,
                (out, fact) -> parent(out, fact).value(HOLD, fact.hold()),
                in -> new Fact.ParentHeld(in.time(), in.text(), in.value(HOLD)));
        facts.add(
                28,
                Fact.ParentReleased.class,
                (out, fact) -> parent(out, fact).value(HOLD, fact.hold()),
                in -> new Fact.ParentReleased(in.time(), in.text(), in.value(HOLD)));
        facts.add(29, Fact.ParentHurried.class, FactCodecs::parent, in -> new Fact.ParentHurried(in.time(), in.text()));
        facts.add(
                30,
                Fact.ParentEnding.class,
                (out, fact) -> parent(out, fact).value(OUTCOME, fact.outcome()).text(fact.text()),
                in -> new Fact.ParentEnding(in.time(), in.text(), in.value(OUTCOME), in.text()));
        facts.add(
                31,
                Fact.ParentFinished.class,
                (out, fact) -> parent(out, fact)
                        .value(OUTCOME, fact.outcome())
                        .text(fact.text())
                        .value(MARKS, fact.marks()),
                in -> new Fact.ParentFinished(in.time(), in.text(), in.value(OUTCOME), in.text(), in.value(MARKS)));
        facts.add(32, Fact.ParentRetired.class, FactCodecs::parent, in -> new Fact.ParentRetired(in.time(), in.text()));
        facts.add(
                35,
                Fact.AccountForgotten.class,
                FactCodecs::parent,
                in -> new Fact.AccountForgotten(in.time(), in.text()));
        facts.add(
                33,
                Fact.ChildRetired.class,
                (out, fact) -> parent(out, fact).text(fact.childId()),
                in -> new Fact.ChildRetired(in.time(), in.text(), in.text()));
        facts.add(
                34,
                Fact.ChildRecalled.class,
                (out, fact) -> parent(out, fact).value(StateCodecs.CHILD, fact.child()),
                in -> new Fact.ChildRecalled(in.time(), in.text(), in.value(StateCodecs.CHILD)));
    }

    private static void addChildFacts(Union<Fact> facts) {
        facts.add(
                40,
                Fact.ChildSent.class,
                (out, fact) -> child(out, fact)
                        .value(PURPOSE, fact.purpose())
                        .number(fact.priceTicks())
                        .number(fact.qty())
                        .value(READING, fact.reading()),
                in -> new Fact.ChildSent(
                        in.time(),
                        in.text(),
                        in.text(),
                        in.value(PURPOSE),
                        in.number(),
                        in.number(),
                        in.value(READING)));
        facts.add(
                41,
                Fact.ChildAcknowledged.class,
                (out, fact) -> child(out, fact).optional(TEXT, fact.venueOrderId()),
                in -> new Fact.ChildAcknowledged(in.time(), in.text(), in.text(), in.optional(TEXT)));
        facts.add(
                42,
                Fact.ChildChangeSent.class,
                (out, fact) -> child(out, fact).text(fact.clOrdId()).number(fact.qty()),
                in -> new Fact.ChildChangeSent(in.time(), in.text(), in.text(), in.text(), in.number()));
        facts.add(
                43,
                Fact.ChildChangeFailed.class,
                (out, fact) -> child(out, fact).text(fact.text()),
                in -> new Fact.ChildChangeFailed(in.time(), in.text(), in.text(), in.text()));
        facts.add(
                44,
                Fact.ChildResized.class,
                (out, fact) -> child(out, fact).text(fact.clOrdId()).number(fact.qty()),
                in -> new Fact.ChildResized(in.time(), in.text(), in.text(), in.text(), in.number()));
        facts.add(
                45,
                Fact.ChildCumQtyStated.class,
                (out, fact) -> child(out, fact).number(fact.cumQty()),
                in -> new Fact.ChildCumQtyStated(in.time(), in.text(), in.text(), in.number()));
        facts.add(
                46,
                Fact.ChildClosed.class,
                (out, fact) -> child(out, fact).value(OUTCOME, fact.outcome()).text(fact.text()),
                in -> new Fact.ChildClosed(in.time(), in.text(), in.text(), in.value(OUTCOME), in.text()));
        facts.add(
                47,
                Fact.ChildReopened.class,
                FactCodecs::child,
                in -> new Fact.ChildReopened(in.time(), in.text(), in.text()));
    }

    private static void addFillFacts(Union<Fact> facts) {
        facts.add(
                55,
                Fact.FillBooked.class,
                (out, fact) -> child(out, fact)
                        .value(FILL, fact.fill())
                        .value(LIQUIDITY, fact.liquidity())
                        .optional(DATE, fact.tradeDate()),
                in -> new Fact.FillBooked(
                        in.time(),
                        in.text(),
                        in.text(),
                        in.value(FILL),
                        in.value(LIQUIDITY),
                        in.optionalSince(2, DATE)));
        facts.add(
                56,
                Fact.FillMatched.class,
                (out, fact) -> child(out, fact).text(fact.venueExecId()).number(fact.qty()),
                in -> new Fact.FillMatched(in.time(), in.text(), in.text(), in.text(), in.number()));
        facts.add(
                57,
                Fact.FillCorrected.class,
                (out, fact) -> child(out, fact)
                        .text(fact.execId())
                        .text(fact.venueExecId())
                        .text(fact.venueExecRefId())
                        .number(fact.qty())
                        .decimal(fact.price())
                        .number(fact.qtyChange())
                        .decimal(fact.valueChange()),
                in -> new Fact.FillCorrected(
                        in.time(),
                        in.text(),
                        in.text(),
                        in.text(),
                        in.text(),
                        in.text(),
                        in.number(),
                        in.decimal(),
                        in.number(),
                        in.decimal()));
    }

    private static Encoder parent(Encoder out, Fact.OfParent fact) {
        return out.time(fact.timeNanos()).text(fact.parentId());
    }

    private static Encoder child(Encoder out, Fact.OfChild fact) {
        return parent(out, fact).text(fact.childId());
    }
}
