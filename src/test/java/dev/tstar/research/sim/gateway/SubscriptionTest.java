package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.Simulator;
import dev.tstar.research.sim.protocol.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.DataDictionary;
import quickfix.Message;

class SubscriptionTest {
    private static final List<Instrument> LISTED =
            List.of(Instrument.future("ES", TickSize.of("0.25"), 3000.0, "EXCH"));

    private final PublishedBook published = new PublishedBook(LISTED.get(0));
    private final Deque<MarketEvent> events = new ArrayDeque<>();

    @BeforeEach
    void recordAMarket() {
        Simulator.Listener recorder = new Simulator.Listener() {
            @Override
            public void report(String member, Report report) {}

            @Override
            public void publish(MarketEvent event) {
                events.add(event);
            }
        };
        new Simulator(LISTED, SimSettings.synthetic(0, 1), recorder).advance(15 * Nanos.SECOND);
        published.apply(events.remove().changes());
    }

    @ParameterizedTest
    @CsvSource({"PRICE, 1000", "PRICE, 3", "POSITION, 1000", "POSITION, 3", "ORDER, 1000"})
    void theRouterRebuildsTheSameBookUnderEachKeying(BookKeying keying, int depth) {
        Subscription subscription = subscribe("tstar-1", keying, depth);
        FeedDecoder router = new FeedDecoder(LISTED, FeedOptions.standard(keying, depth), FixVersion.FIX_44, 10_000);
        Book rebuilt = new Book();
        Consumer<Message> deliver = message -> router.decode(stamped(message), 0)
                .forEach(input -> rebuilt.apply(((FeedInput.Update) input).changes()));

        deliver.accept(subscription.snapshot("tstar-1"));
        for (MarketEvent event : events) {
            Optional.ofNullable(subscription.update(published.apply(event.changes())))
                    .ifPresent(deliver);

            assertThat(levels(rebuilt, 1000)).isEqualTo(levels(published.book(), depth));
        }
    }

    @ParameterizedTest
    @CsvSource({"PRICE, 346", "POSITION, 290", "ORDER, 278"})
    void theStockDictionaryAllowsEveryMessage(BookKeying keying, int tag) throws Exception {
        DataDictionary stock = new DataDictionary("FIX44.xml");
        Subscription subscription = subscribe("1", keying, 5);
        List<String> sent = new ArrayList<>(List.of(stamped(subscription.snapshot("1"))));
        events.forEach(event -> Optional.ofNullable(subscription.update(published.apply(event.changes())))
                .ifPresent(message -> sent.add(stamped(message))));

        for (String text : sent) {
            stock.validate(new Message(text, stock));
        }
        assertThat(sent.get(1)).contains("\u0001" + tag + "=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tt", "t4", "coinbase", "rofex", "lmax"})
    void theRouterRebuildsTheSameBookAndVolumeInEachDialect(String dialect) throws FieldFault {
        SessionConfig session = SessionText.feed("Dialect=" + dialect, "MaxFeedLag=0");
        FeedDecoder router = new FeedDecoder(LISTED, session.feed(), FixVersion.FIX_44, 10_000);
        Message sent = session.dialect().apply(Iterables.getLast(router.subscribe()));
        MarketDataRequest request = MarketDataRequest.read(Fields.of(sent), session);
        Subscription subscription = new Subscription(
                request, CounterpartyContract.atFeed(LISTED.get(0), SymbolStyle.CONTRACT), published, session.feed());
        List<BookChange> heard = new ArrayList<>();
        Book rebuilt = new Book();
        Consumer<Message> deliver =
                message -> router.decode(stamped(message), 0).forEach(input -> {
                    heard.addAll(((FeedInput.Update) input).changes());
                    rebuilt.apply(((FeedInput.Update) input).changes());
                });

        deliver.accept(subscription.snapshot(request.id()));
        for (MarketEvent event : events) {
            Optional.ofNullable(subscription.update(published.apply(event.changes())))
                    .ifPresent(deliver);

            assertThat(levels(rebuilt, 1000)).isEqualTo(levels(published.book(), request.maxDepth()));
        }
        assertThat(volume(heard.stream()))
                .isPositive()
                .isEqualTo(volume(events.stream().flatMap(event -> event.changes().stream())));
    }

    private static long volume(Stream<BookChange> changes) {
        return changes.mapToLong(change -> change instanceof BookChange.Trade trade ? trade.size() : 0)
                .sum();
    }

    private Subscription subscribe(String id, BookKeying keying, int depth) {
        return new Subscription(
                new MarketDataRequest(id, List.of(), depth, Set.of('0', '1', '2'), false),
                CounterpartyContract.atFeed(published.instrument(), SymbolStyle.CONTRACT),
                published,
                FeedOptions.standard(keying, depth));
    }

    private static String stamped(Message message) {
        Map.of(8, "FIX.4.4", 49, "FEED", 56, "TSTAR", 34, "1", 52, "20260105-15:00:00")
                .forEach(message.getHeader()::setString);
        return message.toString();
    }

    private static List<BookChange.Level> levels(Book book, int depth) {
        return Stream.of(Side.values())
                .flatMap(side -> IntStream.range(
                                0, Math.min(depth, book.side(side).depth()))
                        .mapToObj(i -> new BookChange.Level(
                                side,
                                book.side(side).priceTicks(i),
                                book.side(side).size(i),
                                book.side(side).orderCount(i))))
                .toList();
    }
}
