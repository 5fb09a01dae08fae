package dev.tstar.research.sim.scenario;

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
}
