package dev.tstar.core.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BookTest {
    private final Book book = new Book();

    @Test
    void agreesWithSortedMapsOverRandomChanges() {
        SplittableRandom random = new SplittableRandom(7);
        Map<String, BookChange.Order> orders = new HashMap<>();
        for (int i = 0; i < 5_000; i++) {
            Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
            BookChange.Order order =
                    new BookChange.Order("o" + random.nextInt(80), side, random.nextInt(-20, 20), random.nextInt(1, 9));
            boolean gone = random.nextInt(3) == 0;
            book.apply(gone ? new BookChange.OrderGone(order.id()) : order);
            orders.compute(order.id(), (id, before) -> gone ? null : order);

            Map<Long, Long> sizes = new TreeMap<>(Comparator.comparingLong(price -> -side.sign() * price));
            orders.values().stream()
                    .filter(each -> each.side() == side)
                    .forEach(each -> sizes.merge(each.priceTicks(), each.size(), Long::sum));
            Ladder ladder = book.side(side);
            assertThat(IntStream.range(0, ladder.depth())
                            .mapToObj(level -> Map.entry(ladder.priceTicks(level), ladder.size(level))))
                    .containsExactlyElementsOf(sizes.entrySet());
        }
    }

    @Test
    void anOrderKeepsItsPlaceOnlyIfItShrinks() {
        Stream.of("a", "b", "c").forEach(id -> book.apply(new BookChange.Order(id, Side.BUY, 10, 5)));

        book.apply(new BookChange.Order("a", Side.BUY, 10, 6));
        book.apply(new BookChange.Order("b", Side.BUY, 10, 4));

        assertThat(book.side(Side.BUY).orders(0))
                .extracting(BookChange.Order::id)
                .containsExactly("b", "c", "a");
    }

    @ParameterizedTest
    @CsvSource({"4500.2, 45002", "-0.3, -3", "4500.200000000001,", "4500.25,", "1E999999999,", "1E20,"})
    void pricesAreExactTicksOrNone(BigDecimal price, Long ticks) {
        assertThat(TickSize.of("0.1").exactTicks(price))
                .isEqualTo(ticks == null ? OptionalLong.empty() : OptionalLong.of(ticks));
    }
}
