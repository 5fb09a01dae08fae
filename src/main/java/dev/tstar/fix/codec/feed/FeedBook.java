package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.BookKeying;
import java.util.ArrayList;
import java.util.List;
import quickfix.field.MDEntryType;
import quickfix.field.MDUpdateAction;
import quickfix.field.RptSeq;

/** What we must remember of one instrument to read its next entry. It is void until a snapshot. */
final class FeedBook {
    private static final char EMPTY_BOOK = 'J';

    final String symbol;
    final TradingState state = new TradingState();

    private final TickGrid grid;
    private final Keyer keyer;
    private boolean live;
    private long lastRptSeq = FeedEntry.ABSENT;
    private boolean advancedInThisMessage;

    private List<BookChange> changes = new ArrayList<>(4);

    FeedBook(Instrument instrument, BookKeying keying, int depth) {
        symbol = instrument.symbol();
        grid = new TickGrid(instrument.tickSize());
        keyer = switch (keying) {
            case PRICE -> new PriceKeyer(grid);
            case ORDER -> new OrderKeyer(grid);
            case POSITION -> new PositionKeyer(grid, depth);
        };
    }

    boolean isLive() {
        return live;
    }

    boolean holds(String id) {
        return keyer.holds(id);
    }

    void snapshot(Refresh refresh) throws FieldFault {
        live = true;
        lastRptSeq = refresh.common.rptSeq < 0 ? FeedEntry.ABSENT : refresh.common.rptSeq;
        clear();
        for (int i = 0; i < refresh.size(); i++) {
            FeedEntry entry = refresh.entry(i);
            // A snapshot's trade is an old one, and would be counted twice.
            if ((entry.type == MDEntryType.BID || entry.type == MDEntryType.OFFER) && !entry.isBlank()) {
                entry.action = FeedEntry.NONE;
                keyer.apply(entry, changes);
            }
        }
    }

    void update(FeedEntry entry, long rptSeq) throws FieldFault {
        if (!live || isDuplicate(rptSeq)) {
            return;
        }
        switch (entry.type) {
            case MDEntryType.BID, MDEntryType.OFFER, FeedEntry.NONE -> quote(entry);
            case MDEntryType.TRADE -> trade(entry);
            case EMPTY_BOOK -> clear();
            default -> {}
        }
    }

    /** The message is over: hands on what it changed. */
    void finish(List<FeedInput> inputs) throws FieldFault {
        advancedInThisMessage = false;
        keyer.finish(changes);
        if (!changes.isEmpty()) {
            inputs.add(new FeedInput.Update(symbol, changes));
            changes = new ArrayList<>(4);
        }
    }

    FeedInput lose(String reason) {
        live = false;
        keyer.clear();
        changes.clear();
        return new FeedInput.Lost(symbol, reason);
    }

    private boolean isDuplicate(long rptSeq) throws FieldFault {
        // Some feeds number messages rather than entries.
        if (rptSeq == FeedEntry.ABSENT || (advancedInThisMessage && rptSeq == lastRptSeq)) {
            return false;
        }
        if (rptSeq < 0) {
            throw new FieldFault(RptSeq.FIELD, "is not a whole number");
        }
        if (lastRptSeq != FeedEntry.ABSENT) {
            boolean restarted = rptSeq == 1 && lastRptSeq > 1;
            if (restarted || rptSeq > lastRptSeq + 1) {
                throw new FieldFault(RptSeq.FIELD, "went from " + lastRptSeq + " to " + rptSeq);
            }
            if (rptSeq <= lastRptSeq) {
                return true;
            }
        }
        lastRptSeq = rptSeq;
        advancedInThisMessage = true;
        return false;
    }

    private void quote(FeedEntry entry) throws FieldFault {
        switch (entry.action) {
            case FeedEntry.NEW, FeedEntry.CHANGE, FeedEntry.DELETE, FeedEntry.OVERLAY -> keyer.apply(entry, changes);
            default ->
                throw new FieldFault(MDUpdateAction.FIELD, "must be 0 (new), 1 (change), 2 (delete) or 5 (overlay)");
        }
    }

    private void trade(FeedEntry entry) {
        try {
            if (entry.action == FeedEntry.NEW && entry.size() > 0) {
                changes.add(new BookChange.Trade(entry.aggressor, entry.priceTicks(grid), entry.size()));
            }
        } catch (FieldFault offBook) {
            // Blocks and legs print between ticks. They took nothing from the book, which stays right without them.
        }
    }

    private void clear() {
        keyer.clear();
        changes.add(new BookChange.Clear());
    }
}
