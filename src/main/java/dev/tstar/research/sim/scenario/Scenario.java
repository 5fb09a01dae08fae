package dev.tstar.research.sim.scenario;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is to happen to a simulator, and when. Times are counted from its start. */
public record Scenario(List<Twist> twists) {
    public static final Scenario CALM = new Scenario(List.of());

    /** Throws a {@link BadInputException} that lists every fault. */
    public static Scenario read(Path file, List<Instrument> instruments) {
        Faults faults = new Faults();
        List<Twist> twists = new ArrayList<>();
        for (Section section : Section.readAll(file, faults)) {
            faults.check(() -> twists.add(new TwistReader(section, instruments, faults).read()));
        }
        checkCorrelations(twists, instruments, faults);
        faults.throwIfAny();
        if (twists.isEmpty()) {
            throw new Place(file.toString(), 0).fault("there is no section, such as " + Kind.REJECT.heading());
        }
        return new Scenario(List.copyOf(twists));
    }

    public Stream<Twist> inForce(Kind kind, @Nullable String symbol, long elapsedNanos) {
        return twists.stream()
                .filter(twist -> twist.kind() == kind
                        && twist.concerns(symbol)
                        && twist.window().contains(elapsedNanos));
    }

    /** When a section next comes into force or ends, strictly after this time. */
    public long nextEdgeNanos(long elapsedNanos) {
        return twists.stream()
                .mapToLong(twist -> twist.window().nextEdgeNanos(elapsedNanos))
                .min()
                .orElse(Nanos.NEVER);
    }

    /** Correlations in a loop could contradict each other, so two futures may be joined by only one chain of them. */
    private static void checkCorrelations(List<Twist> twists, List<Instrument> instruments, Faults faults) {
        MutableGraph<String> ties =
                GraphBuilder.undirected().allowsSelfLoops(true).build();
        for (Instrument instrument : instruments) {
            if (instrument.kind() instanceof Instrument.Spread spread) {
                ties.putEdge(spread.leg1(), spread.leg2());
            }
        }
        for (Twist twist : twists) {
            String one = twist.symbol();
            String other = twist.otherSymbol();
            if (one != null && other != null) {
                ties.addNode(one);
                if (Graphs.reachableNodes(ties, one).contains(other)) {
                    faults.add(twist.place()
                            .fault(one + " and " + other
                                    + " already move together, through a listed spread or an earlier section"));
                }
                ties.putEdge(one, other);
            }
        }
    }
}
