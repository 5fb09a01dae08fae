package dev.tstar.journal;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Entries for tests. No two fields of a record are equal, so a codec that swaps any is caught. */
public final class Samples {
    static final long T = 1_700_000_000_123_456_789L;
    static final Contract ES = new Contract("ESH4", TickSize.of("0.25"), new BigDecimal("5E+1"), 2, "EXCH");
    static final ModelSnapshot READING = new ModelSnapshot(20_000.5, 1.25, 0.375, 42.5, 77);
    private static final Denial DENIAL = new Denial(Denial.Code.TOO_LATE, "it has filled");
    static final Terms TERMS = new Terms(
            100,
            20_010L,
            -19_990L,
            T + 1,
            T + 2,
            AlgoParams.of(Algo.ARRIVAL).with(Parameter.GAMMA, "-3.14").with(Parameter.DRIFT, "2"));

    private Samples() {}

    /** A history with every kind of entry, which leaves something in every part of a snapshot. */
    public static List<List<Entry>> story() {
        List<List<Entry>> story = new ArrayList<>(format1Story());
        story.add(Format2Samples.batch());
        return List.copyOf(story);
    }

    /** What {@code journal-format-1} holds. A field that was added later has here the value that format 1 gives it. */
    public static List<List<Entry>> format1Story() {
        return List.of(routerFacts(), finishedParents(), liveParent(), children(), sessionEntries());
    }

    /** One of an endless run of small batches, each with a fact and session state. */
    public static List<Entry> batch(int number) {
        return List.of(
                new Entry.Happened(new Fact.RequestDenied(T + number, "OMS", "order-" + number, "buy 1", DENIAL)),
                new Entry.Sent("OMS", number, "35=8\00111=order-" + number, false),
                new Entry.NextTarget("OMS", number + 1));
    }

    public static List<List<Entry>> batches(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Samples::batch).toList();
    }

    public static JournalState stateOf(List<List<Entry>> batches) {
        JournalState state = new JournalState();
        batches.forEach(state::apply);
        return state;
    }

    /** Opens the journal, appends the batches and closes it. */
    public static void write(JournalStore store, List<List<Entry>> batches) throws IOException, InterruptedException {
        try (Journal journal = open(store).journal()) {
            for (List<Entry> batch : batches) {
                journal.append(batch);
            }
        }
    }

    public static List<List<Entry>> read(JournalStore store) throws IOException {
        List<List<Entry>> batches = new ArrayList<>();
        store.readBatches(batches::add);
        return batches;
    }

    public static JournalStore.Opened open(JournalStore store) throws IOException, InterruptedException {
        return store.open(reason -> {});
    }

    /** The hash of what a restart finds. */
    public static String recoveredHash(JournalStore store) throws IOException, InterruptedException {
        JournalStore.Opened opened = open(store);
        opened.journal().close();
        return opened.state().hash();
    }

    /** Uses every enum constant that is stored by name. */
    public static List<Entry> vocabulary() {
        List<Fact> facts = new ArrayList<>();
        Map<Parameter, String> everyParameter = new EnumMap<>(Parameter.class);
        Stream.of(Parameter.values()).forEach(parameter -> everyParameter.put(parameter, "1"));
        Terms terms = new Terms(1, null, null, T, T, new AlgoParams(everyParameter));
        Stream.of(Side.values())
                .forEach(side -> facts.add(
                        new Fact.ParentAccepted(T, side.name(), "OMS", side.name(), ES, side, null, false, terms)));
        Stream.of(Alert.values()).forEach(alert -> facts.add(new Fact.AlertRaised(T, alert, null, "", 0)));
        Stream.of(Denial.Code.values())
                .forEach(code -> facts.add(new Fact.RequestDropped(T, "BUY", new Denial(code, ""))));
        Stream.of(Hold.values()).forEach(hold -> facts.add(new Fact.ParentHeld(T, "BUY", hold)));
        Stream.of(Outcome.values()).forEach(outcome -> facts.add(new Fact.ParentEnding(T, "BUY", outcome, "")));
        Stream.of(Purpose.values())
                .forEach(purpose -> facts.add(new Fact.ChildSent(T, "BUY", purpose.name(), purpose, 1, 1, READING)));
        Stream.of(Liquidity.values())
                .forEach(liquidity -> facts.add(
                        new Fact.FillBooked(T, "BUY", "DUE", new Fill("", List.of(), 1, BigDecimal.ONE), liquidity)));
        return happened(facts.toArray(Fact[]::new));
    }

    private static List<Entry> routerFacts() {
        return happened(
                new Fact.Started(T, 7),
                new Fact.RequestDenied(T, "OMS", "denied", "sell 5", DENIAL),
                new Fact.KillSwitchThrown(T, new Scope("DESK", "NQH4"), "ops", "runaway"),
                new Fact.KillSwitchThrown(T, Scope.EVERYTHING, "ops", "drill"),
                new Fact.KillSwitchLifted(T, Scope.EVERYTHING, "risk"),
                new Fact.PositionSet(T, "OMS", "NQ", -7, "risk"),
                new Fact.AlertRaised(T, Alert.PARKED, "P0", "no answer: 応答なし", 0),
                new Fact.OperatorActed(T, "ops", "pause", "P0"));
    }

    private static List<Entry> finishedParents() {
        return happened(
                new Fact.ParentAccepted(T, "P1", "OMS", "a", ES, Side.BUY, null, false, TERMS),
                new Fact.ParentFinished(T, "P1", Outcome.EXPIRED, "time is up", Marks.NONE),
                new Fact.ParentRetired(T, "P1"),
                new Fact.ParentAccepted(T, "P2", "OMS", "b", ES, Side.BUY, null, false, TERMS),
                new Fact.CancelRequested(T, "P2", "b2"),
                new Fact.ParentEnding(T, "P2", Outcome.CANCELED, "asked"),
                new Fact.ParentFinished(T, "P2", Outcome.CANCELED, "done", new Marks(1.5, 2.5, 3.5)));
    }

    private static List<Entry> liveParent() {
        return happened(
                new Fact.ParentAccepted(T, "P3", "OMS", "c", ES, Side.SELL, "ACC-1", true, TERMS),
                new Fact.ParentArrived(T, "P3", new Arrival(20_000.5, 19_998.75, true, 61.5)),
                new Fact.AmendRequested(T, "P3", "c2", TERMS.withQty(120)),
                new Fact.ParentAmended(T, "P3", "c2", TERMS.withQty(120)),
                new Fact.CancelRequested(T, "P3", "c3"),
                new Fact.RequestDropped(T, "P3", DENIAL),
                new Fact.ParentSampled(T, "P3", READING),
                new Fact.ParentHeld(T, "P3", Hold.PAUSED),
                new Fact.ParentHeld(T, "P3", Hold.PARKED),
                new Fact.ParentReleased(T, "P3", Hold.PAUSED),
                new Fact.ParentHurried(T + 9, "P3"),
                new Fact.AmendRequested(T, "P3", "c4", TERMS.withQty(140)));
    }

    private static List<Entry> children() {
        BigDecimal price = new BigDecimal("5000.250");
        return happened(
                new Fact.ChildSent(T, "P3", "C1", Purpose.PASSIVE, 20_001, 30, READING),
                new Fact.ChildAcknowledged(T, "P3", "C1", "V1"),
                new Fact.ChildChangeSent(T, "P3", "C1", "C1a", 25),
                new Fact.ChildChangeFailed(T, "P3", "C1", "busy"),
                new Fact.ChildResized(T, "P3", "C1", "C1a", 24),
                new Fact.FillBooked(T, "P3", "C1", new Fill("E1", List.of("X1"), 5, price), Liquidity.ADDED),
                new Fact.ChildCumQtyStated(T, "P3", "C1", 12),
                new Fact.FillBooked(T, "P3", "C1", new Fill("E2", List.of(), 7, price), Liquidity.UNKNOWN),
                new Fact.FillMatched(T, "P3", "C1", "X2", 3),
                new Fact.ChildClosed(T, "P3", "C1", Outcome.CANCELED, "by the venue"),
                new Fact.FillCorrected(T, "P3", "C1", "E3", "X3", "X1", 4, price, -1, price.negate()),
                new Fact.ChildReopened(T, "P3", "C1"),
                new Fact.ChildChangeSent(T, "P3", "C1", "C1b", 20),
                new Fact.ChildSent(T, "P3", "C2", Purpose.DUE, -3, 6, READING),
                new Fact.ChildClosed(T, "P3", "C2", Outcome.REJECTED, "closed"));
    }

    private static List<Entry> sessionEntries() {
        return List.of(
                new Entry.Reset("DESK", T),
                new Entry.Owed("DESK", "first"),
                new Entry.Owed("DESK", "third"),
                new Entry.Sent("DESK", 2, "first, numbered", true),
                new Entry.Sent("DESK", 3, "second", false),
                new Entry.Delivered("DESK", 2),
                new Entry.NextSender("DESK", 9),
                new Entry.NextTarget("DESK", 5));
    }

    static List<Entry> happened(Fact... facts) {
        return Stream.of(facts).<Entry>map(Entry.Happened::new).toList();
    }
}
