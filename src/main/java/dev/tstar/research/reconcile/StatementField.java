package dev.tstar.research.reconcile;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a statement's column can hold, and the headings that say so. */
public enum StatementField {
    SYMBOL(
            "symbol, contract, instrument, ticker, contract code, instrument code, security, local symbol",
            "product, product code, market, sym, commodity, future, security id, sec id, security desc"),
    MATURITY("maturity, maturity month year, contract month, delivery month", ""),
    SIDE("side, b/s, buy/sell, bought/sold, buy or sell, buy/sell indicator, buy/sell code", "direction, action, way"),
    QTY(
            "fill qty, filled qty, fill quantity, filled quantity, fill size, last qty, last shares, exec qty, executed qty, executed quantity, trade qty, trade quantity, traded qty, traded quantity, signed qty",
            "qty, quantity, lots, size, volume, contracts, filled, shares"),
    BOUGHT("bought, buy, buys, buy qty, bought qty, long", ""),
    SOLD("sold, sell, sells, sell qty, sold qty, short", ""),
    PRICE(
            "fill price, fill px, last px, last price, exec price, exec px, execution price, executed price, trade price, trade px, traded price, deal price, t. price",
            "price, px"),
    EXEC_ID(
            "venue exec id, exchange exec id",
            "exec id, execution id, exec ref, execution ref, exec no, fill id, ib exec id",
            "trade id, trade no, trade number, trade #, trade ref, deal id, deal no, deal ref, match id, transaction id, execution"),
    TRADE_DATE("trade date, trading date, trading day, trade day, business date, clearing date", "date"),
    STATUS("status, trade status, fill status, exec type", "");

    /** The surest first: beside a Fill Price, a Price is the order's. */
    private final ImmutableList<String> ranks;

    StatementField(String... ranks) {
        this.ranks = ImmutableList.copyOf(ranks);
    }

    /** Its name in {@code --column}. */
    public String key() {
        return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
    }

    Stream<String> usualHeadings() {
        return ranks.stream().flatMap(StatementField::split);
    }

    /** The headings that name it most surely. If there are several, the file is ambiguous. */
    List<String> among(List<String> headings) {
        return ranks.stream()
                .map(rank -> headings.stream()
                        .filter(heading ->
                                split(rank).anyMatch(usual -> bare(usual).equals(bare(heading))))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static Stream<String> split(String rank) {
        return Splitter.on(", ").omitEmptyStrings().splitToStream(rank);
    }

    /** Without punctuation, or a unit or tag in brackets, as in {@code Price (USD)}. */
    private static String bare(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("\\([^()]*\\)|[^\\p{L}\\d#]", "");
    }
}
