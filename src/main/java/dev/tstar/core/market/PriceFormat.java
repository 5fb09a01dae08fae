package dev.tstar.core.market;

/** How people write a contract's prices. FIX, JSON and CSV always carry decimals. */
public enum PriceFormat {
    DECIMAL,
    /** Points and 32nds, as for US Treasury futures: 110'165 is 110 and 16.5/32. */
    THIRTY_SECONDS
}
