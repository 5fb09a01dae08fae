package dev.tstar.server.console;

import com.google.common.collect.MinMaxPriorityQueue;
import com.google.common.primitives.ImmutableLongArray;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.audit.FillReader;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.OrderChoice;
import dev.tstar.server.Server;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A day's fills, read from the journal, so that they outlast a restart and agree with the report's. The last few answers
 * are kept until a fill changes, for a minute at most.
 */
final class RecentFills implements Server.Listener {
    static final int MAX_ROWS = 50_000;

    /** A trade date may begin on the evening before a long weekend. */
    private static final int DAYS_BEFORE_TRADE_DATE = 5;

    /** How long before the fills' period to look for their orders. Only then is the whole journal read. */
    private static final ImmutableLongArray LOOK_BACK_NANOS = ImmutableLongArray.of(Nanos.HOUR, 4 * 24 * Nanos.HOUR);

    private static final int MAX_ANSWERS = 4;

    private final LongSupplier nowNanos;
    private final Journal journal;
    private final AtomicLong changes = new AtomicLong();
    private final Map<Question, Found> answers = new HashMap<>();

    /** Hands over at least the facts from that time on. */
    interface Journal {
        void read(long sinceNanos, Consumer<Fact> reader) throws IOException;
    }

    /** {@code latest} has at most {@link #MAX_ROWS}, newest first. */
    record Found(long matched, List<FillRow> latest) {}

    private record Question(OrderChoice choice, @Nullable LocalDate tradeDate, long dayAgoNanos, long changes) {
        boolean wants(Fact.FillBooked fill) {
            return tradeDate == null ? fill.timeNanos() >= dayAgoNanos : tradeDate.equals(FillRow.tradeDateOf(fill));
        }

        long sinceNanos() {
            return tradeDate == null
                    ? dayAgoNanos
                    : Nanos.of(tradeDate
                            .minusDays(DAYS_BEFORE_TRADE_DATE)
                            .atStartOfDay()
                            .toInstant(ZoneOffset.UTC));
        }
    }

    RecentFills(LongSupplier nowNanos, Journal journal) {
        this.nowNanos = nowNanos;
        this.journal = journal;
    }

    @Override
    public void activated(Ledger.State state) {
        changes.incrementAndGet();
    }

    @Override
    public void durable(List<Fact> facts) {
        for (Fact fact : facts) {
            if (fact instanceof Fact.FillBooked
                    || fact instanceof Fact.FillMatched
                    || fact instanceof Fact.FillCorrected) {
                changes.incrementAndGet();
                return;
            }
        }
    }

    /** With no trade date, those of the last 24 hours. One caller reads at a time, which bounds the memory taken. */
    synchronized Found find(OrderChoice choice, @Nullable LocalDate tradeDate) throws IOException {
        long minuteNanos = nowNanos.getAsLong() / Nanos.MINUTE * Nanos.MINUTE;
        Question question = new Question(choice, tradeDate, minuteNanos - 24 * Nanos.HOUR, changes.get());
        Found found = answers.get(question);
        if (found == null) {
            answers.keySet()
                    .removeIf(old -> old.changes != question.changes || old.dayAgoNanos != question.dayAgoNanos);
            if (answers.size() == MAX_ANSWERS) {
                answers.clear();
            }
            found = answer(question);
            answers.put(question, found);
        }
        return found;
    }

    private Found answer(Question question) throws IOException {
        for (long lookBackNanos : LOOK_BACK_NANOS.toArray()) {
            Reading reading = read(question, question.sinceNanos() - lookBackNanos);
            if (!reading.missedAnOrder) {
                return reading.found();
            }
        }
        return read(question, 0).found();
    }

    private Reading read(Question question, long sinceNanos) throws IOException {
        Reading reading = new Reading(question);
        journal.read(sinceNanos, reading);
        return reading;
    }

    private static final class Reading implements Consumer<Fact> {
        private final Question question;
        private final FillReader reader;
        private final Set<String> parentIds = new HashSet<>();
        private final Queue<FillRow> latest = MinMaxPriorityQueue.orderedBy(FillRow.OLDEST_FIRST.reversed())
                .maximumSize(MAX_ROWS)
                .create();
        private long matched;

        /** A wanted fill is of an order that was accepted before the reading began. */
        private boolean missedAnOrder;

        Reading(Question question) {
            this.question = question;
            reader = new FillReader(question.choice, this::keep);
        }

        @Override
        public void accept(Fact fact) {
            if (fact instanceof Fact.ParentAccepted accepted) {
                parentIds.add(accepted.parentId());
            } else if (fact instanceof Fact.ParentRetired retired) {
                parentIds.remove(retired.parentId());
            } else if (fact instanceof Fact.FillBooked fill) {
                missedAnOrder |= question.wants(fill) && !parentIds.contains(fill.parentId());
            }
            reader.accept(fact);
        }

        Found found() {
            reader.finish();
            return new Found(
                    matched,
                    latest.stream().sorted(FillRow.OLDEST_FIRST.reversed()).toList());
        }

        private void keep(FillRow fill) {
            if (question.wants(fill.booked())) {
                matched++;
                latest.add(fill);
            }
        }
    }
}
