package dev.tstar.core.order;

/** Which side of a trade we were, as LastLiquidityInd(851) has it. */
public enum Liquidity {
    ADDED,
    REMOVED,
    UNKNOWN
}
