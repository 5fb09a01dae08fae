package dev.tstar.research.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.math.StatsAccumulator;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fill model against order-by-order tapes, on which the truth is known. It prints the manual's table. */
class FillModelTruthTest {
    private static final long LIFE_NANOS = 20 * Nanos.SECOND;
    private static final long MARK_NANOS = 10 * Nanos.SECOND;

    private final List<MarketEvent> tape = new ArrayList<>();
    private final TreeMap<Long, Touch> touches = new TreeMap<>();
    private Instrument instrument;

    private record Touch(long bidTicks, long askTicks) {
        long ticks(Side side) {
            return side == Side.BUY ? bidTicks : askTicks;
        }

        double midTicks() {
            return (bidTicks + askTicks) / 2.0;
        }
    }

    /**
     * @param gainTicks of the filled shadows: how far the mid lay on their good side ten seconds after the fill
     * @param gainErrorTicks the standard error of that
     * @param costTicks of all, against the mid at their start, if the unfilled ones cross at their end
     */
    private record Figures(double filledShare, double gainTicks, double gainErrorTicks, double costTicks) {
        void assertNoBetterThan(Figures truth) {
            assertThat(filledShare).isBetween(0.8 * truth.filledShare, 1.01 * truth.filledShare);
            assertThat(gainTicks).isLessThan(truth.gainTicks + truth.gainErrorTicks);
            assertThat(costTicks).isGreaterThan(truth.costTicks - 0.01);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "esh4-20231225.mbo.dbn.zst, ESH4, 0.25, 2023-12-25T23:01:00Z",
        "markets/VTBR-20160426.mbo.csv.gz, VBM6, 1, 2016-04-26T07:05:00Z"
    })
    void noViewOfATapeFlattersARestingOrder(String file, String symbol, String tick, Instant from) {
        Path path = Path.of("../shared/data", file);
        assumeTrue(Files.exists(path), "the recorded markets in ../shared are absent");
        read(path, symbol, tick);

        shadowRealOrders(Nanos.of(from));
        joinTheTouchOnAClock(Nanos.of(from));
    }

    private void shadowRealOrders(long fromNanos) {
        List<Shadow> bids = Shadow.ofRealOrders(tape, Side.BUY, fromNanos);
        List<Shadow> offers = Shadow.ofRealOrders(tape, Side.SELL, fromNanos);
        List<Shadow> all = Stream.concat(bids.stream(), offers.stream()).toList();
        List<MarketEvent> without = Shadow.withoutRealOrders(tape, all);
        Figures truth = figures(
                "real orders",
                all,
                all.stream()
                        .map(each -> each.realFilled() ? each.toNanos() : null)
                        .toList());
        for (TapeView view : TapeView.values()) {
            replay("their shadows", bids, offers, without, view).assertNoBetterThan(truth);
        }
    }

    private void joinTheTouchOnAClock(long fromNanos) {
        List<Shadow> bids = onAClock(Side.BUY, fromNanos);
        List<Shadow> offers = onAClock(Side.SELL, fromNanos);
        Figures truth = replay("on a clock", bids, offers, tape, TapeView.ORDERS);
        for (TapeView view : List.of(TapeView.LEVELS, TapeView.SNAPSHOTS)) {
            replay("on a clock", bids, offers, tape, view).assertNoBetterThan(truth);
        }
    }

    private List<Shadow> onAClock(Side side, long fromNanos) {
        List<Shadow> shadows = new ArrayList<>();
        for (long nanos = fromNanos; nanos + LIFE_NANOS < touches.lastKey(); nanos += LIFE_NANOS) {
            if (nanos - touches.floorKey(nanos) < Nanos.MINUTE) {
                shadows.add(new Shadow(side, touchAt(nanos).ticks(side), nanos, nanos + LIFE_NANOS, null, false));
            }
        }
        return shadows;
    }

    private Figures replay(
            String title, List<Shadow> bids, List<Shadow> offers, List<MarketEvent> events, TapeView view) {
        List<MarketEvent> viewed = view.of(events);
        return figures(
                title + ", " + view,
                Stream.concat(bids.stream(), offers.stream()).toList(),
                Stream.of(bids, offers)
                        .flatMap(shadows -> Shadow.fillNanos(shadows, viewed, view, instrument).stream())
                        .toList());
    }

    private Figures figures(String title, List<Shadow> shadows, List<Long> fillNanos) {
        StatsAccumulator gains = new StatsAccumulator();
        DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
        for (int i = 0; i < shadows.size(); i++) {
            Shadow shadow = shadows.get(i);
            Side side = shadow.side();
            Long filledNanos = fillNanos.get(i);
            long paidTicks =
                    filledNanos == null ? touchAt(shadow.toNanos()).ticks(side.opposite()) : shadow.priceTicks();
            costs.accept(side.sign() * (paidTicks - touchAt(shadow.fromNanos()).midTicks()));
            if (filledNanos != null) {
                gains.add(side.sign() * (touchAt(filledNanos + MARK_NANOS).midTicks() - paidTicks));
            }
        }
        Figures figures = new Figures(
                gains.count() / (double) shadows.size(),
                gains.mean(),
                gains.sampleStandardDeviation() / Math.sqrt(gains.count()),
                costs.getAverage());
        System.out.printf(
                Locale.ROOT,
                "%s, %s: %d orders, %.1f%% filled, gain %.2f (error %.2f), cost %.2f%n",
                instrument.symbol(),
                title,
                shadows.size(),
                100 * figures.filledShare,
                figures.gainTicks,
                figures.gainErrorTicks,
                figures.costTicks);
        return figures;
    }

    private Touch touchAt(long nanos) {
        return touches.floorEntry(nanos).getValue();
    }

    private void read(Path path, String symbol, String tick) {
        instrument = Instrument.future(symbol, TickSize.of(tick), null, "EXCH");
        Book book = new Book();
        try (TapeReader reader = Tape.open(path).read(symbol, instrument.tickSize())) {
            for (MarketEvent event; (event = reader.next()) != null; ) {
                tape.add(event);
                book.apply(event.changes());
                if (book.isTwoSided()) {
                    touches.put(
                            event.timeNanos(),
                            new Touch(
                                    book.side(Side.BUY).priceTicks(0),
                                    book.side(Side.SELL).priceTicks(0)));
                }
            }
        }
    }
}
