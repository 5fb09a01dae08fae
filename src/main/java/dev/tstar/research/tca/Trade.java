package dev.tstar.research.tca;

import java.math.BigDecimal;

/** A fill as it stands after any corrections, at the time when it was first booked. */
public record Trade(long timeNanos, String childId, long qty, BigDecimal price, boolean passive) {}
