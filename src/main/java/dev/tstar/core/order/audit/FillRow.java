package dev.tstar.core.order.audit;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One of a venue's executions as it stands, with how it was first booked. A busted one has no quantity, so a sum over
 * rows is always right.
 */
public record FillRow(
        Fact.ParentAccepted order,
        Fact.FillBooked booked,
        Fill fill,
        @Nullable Correction correction) {
    public static final Comparator<FillRow> OLDEST_FIRST = Comparator.comparingLong(FillRow::timeNanos);

    /** What has become of a fill. */
    public enum Status {
        FILLED,
        /** Booked from the venue's CumQty. Its own report never came, so it has no ExecID of the venue's. */
        INFERRED,
        CORRECTED,
        BUSTED
    }

    /** The quantity and price before the first correction or bust, and the latest one. */
    public record Correction(long originalQty, BigDecimal originalPrice, Fact.FillCorrected latest) {}

    public long timeNanos() {
        return booked.timeNanos();
    }

    /** The date in UTC, where the journal does not have the trade date. */
    public static LocalDate tradeDateOf(Fact.FillBooked booked) {
        LocalDate known = booked.tradeDate();
        return known != null ? known : LocalDate.ofInstant(Nanos.toInstant(booked.timeNanos()), ZoneOffset.UTC);
    }

    public LocalDate tradeDate() {
        return tradeDateOf(booked);
    }

    /** The ExecID under which the OMS first heard of it. */
    public String execId() {
        return booked.fill().execId();
    }

    public @Nullable String venueExecId() {
        return fill.isInferred() ? null : fill.venueExecIds().get(0);
    }

    public Status status() {
        if (correction != null) {
            return fill.qty() == 0 ? Status.BUSTED : Status.CORRECTED;
        }
        return fill.isInferred() ? Status.INFERRED : Status.FILLED;
    }
}
