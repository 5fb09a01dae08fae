package dev.tstar.bench;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.journal.Entry;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Synthetic batches as a busy router writes them: parents of 20 children, each sent, acknowledged, filled and reported. */
final class FillStream {
    private static final int FILLS_PER_PARENT = 20;

    /** The engine retires finished parents once they and their children number more than 40,000. */
    private static final int PARENTS_KEPT = 40_000 / (FILLS_PER_PARENT + 1);

    private static final int FILLS_PER_CONFIRMATION = 100;
    private static final long TIME_NANOS = 1_700_000_000_000_000_000L;
    private static final Contract ES = new Contract("ESH4", TickSize.of("0.25"), BigDecimal.valueOf(50), 1, "EXCH");
    private static final Terms TERMS =
            new Terms(FILLS_PER_PARENT, null, null, TIME_NANOS, TIME_NANOS + 1, AlgoParams.of(Algo.ARRIVAL));
    private static final ModelSnapshot READING = new ModelSnapshot(20_000.5, 1.25, 0.4, 60, 10);
    private static final BigDecimal PRICE = new BigDecimal("5000.25");

    /** As long as an ExecutionReport for a fill. */
    private static final String REPORT = "x".repeat(320);

    private int fillCount;

    int fillCount() {
        return fillCount;
    }

    /** What is committed before the next child may leave. */
    List<Entry> childBatch() {
        List<Fact> facts = new ArrayList<>();
        int parent = fillCount / FILLS_PER_PARENT;
        if (fillCount % FILLS_PER_PARENT == 0) {
            facts.add(new Fact.ParentAccepted(
                    TIME_NANOS, id('P', parent), "OMS", id('O', parent), ES, Side.BUY, "ACCOUNT", false, TERMS));
            facts.add(new Fact.ParentArrived(TIME_NANOS, id('P', parent), new Arrival(20_000.5, 20_002, false, 60)));
        }
        facts.add(new Fact.ChildSent(TIME_NANOS, id('P', parent), id('C', fillCount), Purpose.DUE, 20_001, 1, READING));
        return batch(facts, new Entry.NextSender("EXCH", fillCount + 2));
    }

    /** What is committed before that child's fill may be reported. */
    List<Entry> fillBatch() {
        int parent = fillCount / FILLS_PER_PARENT;
        String parentId = id('P', parent);
        String childId = id('C', fillCount);
        Fill fill = new Fill(id('E', fillCount), List.of(id('X', fillCount)), 1, PRICE);
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact.ChildAcknowledged(TIME_NANOS, parentId, childId, id('V', fillCount)),
                new Fact.FillBooked(TIME_NANOS, parentId, childId, fill, Liquidity.REMOVED),
                new Fact.ChildClosed(TIME_NANOS, parentId, childId, Outcome.FILLED, "")));
        fillCount++;
        if (fillCount % FILLS_PER_PARENT == 0) {
            facts.add(new Fact.ParentFinished(TIME_NANOS, parentId, Outcome.FILLED, "", Marks.NONE));
            if (parent >= PARENTS_KEPT) {
                facts.add(new Fact.ParentRetired(TIME_NANOS, id('P', parent - PARENTS_KEPT)));
            }
        }
        List<Entry> batch = batch(
                facts,
                new Entry.NextTarget("EXCH", 2 * fillCount + 1),
                new Entry.Sent("OMS", fillCount, REPORT, false));
        if (fillCount % FILLS_PER_CONFIRMATION == 0) {
            batch.add(new Entry.Delivered("OMS", fillCount));
        }
        return batch;
    }

    private static List<Entry> batch(List<Fact> facts, Entry... sessionEntries) {
        List<Entry> batch = new ArrayList<>();
        facts.forEach(fact -> batch.add(new Entry.Happened(fact)));
        batch.addAll(List.of(sessionEntries));
        return batch;
    }

    private static String id(char kind, int number) {
        return kind + "LQ3K9F2A-" + Integer.toString(number, Character.MAX_RADIX);
    }
}
