package dev.tstar.research.plan;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.ThirtySeconds;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A book as people type it: {@code 5000x18,4999.75x36} for each side, in any order. */
public final class TypedBook {
    private static final Pattern LEVEL =
            Pattern.compile("([-+]?(?:\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20}|\\d+[-'’][\\d.+]+))[xX×*](\\d{1,12})");
    private static final Pattern IN_32NDS = Pattern.compile("\\d[-'’]\\d");
    private static final Pattern SPACED_TIMES = Pattern.compile("\\s?([xX×*])\\s?");

    private TypedBook() {}

    public static Book parse(String bids, String asks, TickSize tickSize) {
        return parse("--", bids, asks, tickSize);
    }

    /** Errors call the sides "bids" and "asks", after that prefix. */
    static Book parse(String prefix, String bids, String asks, TickSize tickSize) {
        Book book = new Book();
        add(book, Side.BUY, prefix + "bids", bids, tickSize);
        add(book, Side.SELL, prefix + "asks", asks, tickSize);
        if (!book.isTwoSided()) {
            throw new BadInputException("the best bid, %s, must be below the best ask, %s"
                    .formatted(touch(book, Side.BUY, tickSize), touch(book, Side.SELL, tickSize)));
        }
        return book;
    }

    private static void add(Book book, Side side, String flag, String levels, TickSize tickSize) {
        for (String level : SPACED_TIMES.matcher(levels).replaceAll("$1").split("[,;\\s]+", -1)) {
            if (!level.isEmpty()) {
                book.apply(read(book, side, flag + ": " + Words.quote(level), level, tickSize));
            }
        }
        if (book.side(side).isEmpty()) {
            throw new BadInputException(flag + " needs at least one level, such as 4999.75x36");
        }
    }

    private static BookChange read(Book book, Side side, String place, String level, TickSize tickSize) {
        Matcher parts = LEVEL.matcher(level);
        if (!parts.matches()) {
            throw new BadInputException(place + " is not PRICExSIZE, such as 4999.75x36");
        }
        long priceTicks = tickSize.exactTicks(price(place, parts.group(1), tickSize))
                .orElseThrow(() -> new BadInputException(place + " is not on a tick of " + tickSize));
        long size = Long.parseLong(parts.group(2));
        if (size == 0) {
            throw new BadInputException(place + " needs a size above 0");
        }
        if (book.side(side).sizeAt(priceTicks) > 0) {
            throw new BadInputException(place + " repeats a price");
        }
        return new BookChange.Level(side, priceTicks, size, 0);
    }

    /** 32nds if the levels were typed in them. */
    public static PriceFormat formatOf(String levels) {
        return IN_32NDS.matcher(levels).find() ? PriceFormat.THIRTY_SECONDS : PriceFormat.DECIMAL;
    }

    private static BigDecimal price(String place, String text, TickSize tickSize) {
        if (formatOf(text) == PriceFormat.DECIMAL) {
            return new BigDecimal(text);
        } else if (PriceFormat.suitedTo(tickSize) == PriceFormat.DECIMAL) {
            throw new BadInputException(place + " looks like 32nds, which need a tick of 1/32, 1/64, 1/128 or 1/256");
        }
        return ThirtySeconds.parse(text)
                .orElseThrow(() -> new BadInputException(place + " is not a price in 32nds, such as 110'165"));
    }

    private static String touch(Book book, Side side, TickSize tickSize) {
        return tickSize.price(book.side(side).priceTicks(0))
                .stripTrailingZeros()
                .toPlainString();
    }
}
