package dev.tstar.research.backtest;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.text.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stretch of time in which every leg of a basket has a tape. It cuts them side by side, at the same starts. */
final class Overlap {
    /** A basket learns its σ from about ten minutes of all its legs. */
    private static final long LEAD_NANOS = 15 * Nanos.MINUTE;

    private final List<Part> parts;
    private final List<Survey> surveys;
    private final BacktestPlan plan;

    private record Part(Tape tape, Survey survey) {}

    private record Head(MarketEvent event, TapeReader reader, Cutter cutter) {}

    /** What the legs have made of one start so far. */
    private static final class Start {
        private final Map<Integer, TapeWindow> windowsByLeg = new TreeMap<>();
        private @Nullable Skip skip;
        private int answers;
    }

    private Overlap(List<Part> parts, BacktestPlan whole) {
        this.parts = parts;
        long openNanos = openNanos(parts);
        long lastNanos = lastNanos(parts);
        surveys = parts.stream()
                .map(part -> part.survey().between(openNanos, lastNanos))
                .toList();
        long spareNanos = Math.max(0, lastNanos - whole.durationNanos() - openNanos);
        long startNanos = openNanos + Math.min(LEAD_NANOS, spareNanos / 2);
        long fromNanos = Objects.requireNonNullElse(whole.starts().fromNanos(), startNanos - startNanos % Nanos.SECOND);
        plan = new BacktestPlan(
                whole.contenders(), whole.qtys(), whole.starts().between(fromNanos, lastNanos), whole.frictions());
    }

    /** In time order. Throws {@link BadInputException} if none has room for an order. */
    static List<Overlap> ofAll(List<RecordedLeg> legs, BacktestPlan plan) {
        List<List<Part>> found = List.of(List.of());
        for (RecordedLeg leg : legs) {
            List<Part> parts = partsOf(leg, plan);
            found = found.stream()
                    .flatMap(before -> parts.stream()
                            .map(part -> Stream.concat(before.stream(), Stream.of(part))
                                    .toList()))
                    .filter(each -> openNanos(each) < lastNanos(each))
                    .toList();
        }
        List<Overlap> overlaps = found.stream()
                .map(parts -> new Overlap(parts, plan))
                .filter(overlap -> overlap.startCount() > 0)
                .toList();
        if (overlaps.isEmpty()) {
            throw new BadInputException("the legs' tapes do not cover the same time for long enough to fit an order of "
                    + Lengths.of(plan.durationNanos()));
        }
        return overlaps;
    }

    List<Survey> surveys() {
        return surveys;
    }

    long startCount() {
        return surveys.get(0).startCount(plan);
    }

    /** A start that any leg skips is skipped. */
    void cut(Consumer<List<TapeWindow>> windows, Consumer<Skip> skips) {
        Map<Long, Start> starts = new HashMap<>();
        List<Cutter> cutters = new ArrayList<>();
        for (Survey survey : surveys) {
            int leg = cutters.size();
            cutters.add(new Cutter(
                    survey,
                    plan,
                    window -> {
                        long nanos = window.snapshot().timeNanos();
                        starts.computeIfAbsent(nanos, key -> new Start())
                                .windowsByLeg
                                .put(leg, window);
                        answer(starts, nanos, windows, skips);
                    },
                    (nanos, skip) -> {
                        starts.computeIfAbsent(nanos, key -> new Start()).skip = skip;
                        answer(starts, nanos, windows, skips);
                    }));
        }
        playTogether(cutters);
    }

    private void answer(Map<Long, Start> starts, long nanos, Consumer<List<TapeWindow>> windows, Consumer<Skip> skips) {
        Start start = Objects.requireNonNull(starts.get(nanos));
        if (++start.answers < parts.size()) {
            return;
        }
        starts.remove(nanos);
        if (start.skip == null) {
            windows.accept(List.copyOf(start.windowsByLeg.values()));
        } else {
            skips.accept(start.skip);
        }
    }

    /** In time order, so that no leg's windows wait long for the others'. */
    private void playTogether(List<Cutter> cutters) {
        List<TapeReader> readers = new ArrayList<>();
        Queue<Head> heads = new PriorityQueue<>(
                Comparator.comparingLong(head -> head.event().timeNanos()));
        try {
            for (int leg = 0; leg < parts.size(); leg++) {
                Recording recording = surveys.get(leg).recording();
                readers.add(parts.get(leg)
                        .tape()
                        .read(
                                recording.instrument().symbol(),
                                recording.instrument().tickSize()));
                readOn(readers.get(leg), cutters.get(leg), heads);
            }
            for (Head head; (head = heads.poll()) != null; ) {
                if (head.cutter().take(head.event())) {
                    readOn(head.reader(), head.cutter(), heads);
                } else {
                    head.cutter().finish();
                }
            }
        } finally {
            readers.forEach(TapeReader::close);
        }
    }

    private static void readOn(TapeReader reader, Cutter cutter, Queue<Head> heads) {
        MarketEvent event = reader.next();
        if (event == null) {
            cutter.finish();
        } else {
            heads.add(new Head(event, reader, cutter));
        }
    }

    private static List<Part> partsOf(RecordedLeg leg, BacktestPlan plan) {
        IdentityHashMap<Recording, Tape> tapes = new IdentityHashMap<>();
        List<Recording> recordings = new ArrayList<>();
        for (Tape tape : leg.tapes()) {
            recordings.add(Recording.of(tape, leg.instrument()));
            tapes.put(recordings.get(recordings.size() - 1), tape);
        }
        return Survey.ofAll(recordings, plan).stream()
                .map(survey -> new Part(Objects.requireNonNull(tapes.get(survey.recording())), survey))
                .toList();
    }

    private static long openNanos(List<Part> parts) {
        return parts.stream().mapToLong(part -> part.survey().openNanos()).max().orElseThrow();
    }

    private static long lastNanos(List<Part> parts) {
        return parts.stream().mapToLong(part -> part.survey().lastNanos()).min().orElseThrow();
    }
}
