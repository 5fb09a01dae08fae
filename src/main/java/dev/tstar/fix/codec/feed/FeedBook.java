package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.PriceLimits;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.FeedOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.field.LastFragment;
import quickfix.field.MDUpdateAction;

/**
 * The decoder's state for one instrument. The book is live from a snapshot until something goes wrong. Then it is void,
 * and updates are ignored until the next snapshot.
 */
final class FeedBook {
    final String symbol;
    final TradingState state;

    private final TickGrid grid;
    private final Keyer keyer;
    private final DepthLimit depthLimit;
    private final char tradeType;
    private final boolean tradeSnapshots;
    private final SnapshotTrades snapshotTrades;
    private final RptSeqCheck rptSeq = new RptSeqCheck();
    private List<BookChange> changes = new ArrayList<>(4);
    private PriceLimits limits = PriceLimits.NONE;
    private boolean live;
    private boolean tradesComeInUpdates;

    /** The MDReqID of a snapshot whose last part is still to come, or "" if it has none; otherwise null. */
    private @Nullable String unfinishedSnapshotId;

    /** The hash of the last snapshot, until an update follows it. */
    private @Nullable Integer unchangedHash;

    private boolean changedUnannounced;

    private FeedBook(String symbol, TickGrid grid, Keyer keyer, DepthLimit depthLimit, FeedOptions options) {
        this.symbol = symbol;
        this.grid = grid;
        this.keyer = keyer;
        this.depthLimit = depthLimit;
        tradeType = options.tradeEntryType();
        tradeSnapshots = options.tradeSnapshots();
        tradesComeInUpdates = tradeSnapshots;
        state = new TradingState(options.statusCodes());
        snapshotTrades = new SnapshotTrades(grid, tradeType);
    }

    static FeedBook subscribed(CounterpartyContract contract, FeedOptions options) {
        TickGrid grid = new TickGrid(contract.tickSize());
        Keyer keyer = switch (options.keying()) {
            case PRICE -> new PriceKeyer(grid);
            case ORDER -> new OrderKeyer(grid);
            case POSITION -> new PositionKeyer(grid, options.rowNumbering());
        };
        return new FeedBook(
                contract.instrument().symbol(), grid, keyer, DepthLimit.subscribed(options.depth()), options);
    }

    /** A log may have no snapshot, so its book is live from the start, and empty. */
    static FeedBook logged(String symbol, TickSize tickSize, FeedOptions options) {
        TickGrid grid = new TickGrid(tickSize);
        FeedBook book = new FeedBook(symbol, grid, new InferredKeyer(grid), DepthLimit.inferred(), options);
        book.live = true;
        return book;
    }

    boolean isLive() {
        return live;
    }

    boolean holds(String id) {
        return keyer.holds(id);
    }

    /** Whether the last snapshot differed from the one before it, though no update came between them. */
    boolean changedUnannounced() {
        return changedUnannounced;
    }

    /** Takes a snapshot, or one part of it. Nothing is handed on before the last part. */
    void snapshot(Refresh part, List<FeedInput> inputs) throws FieldFault {
        if (tradeSnapshots && !part.hasEntry(FeedEntry::isQuote) && part.hasEntry(entry -> entry.type == tradeType)) {
            reportTrades(part, inputs);
            return;
        }
        String requestId = Objects.requireNonNullElse(part.requestId, "");
        boolean continues = part.lastFragment != FeedEntry.NONE || live;
        if (unfinishedSnapshotId == null
                || !continues
                || !(requestId.isEmpty() || requestId.equals(unfinishedSnapshotId))) {
            restart(part.common.rptSeq);
            depthLimit.onSnapshot(part.statedDepth);
        }
        unfinishedSnapshotId = part.lastFragment == 'N' ? requestId : null;
        if (!live) {
            // An earlier part was lost or unreadable.
            return;
        }
        readStatusAndLimits(part.common, inputs);
        for (int i = 0; i < part.size(); i++) {
            FeedEntry entry = part.entry(i);
            if (entry.isQuote() && entry.onPublicBook && !entry.isBlank()) {
                entry.action = FeedEntry.NONE;
                keyer.apply(entry, changes);
            }
        }
        snapshotTrades.read(part);
        if (unfinishedSnapshotId == null) {
            finishSnapshot(inputs);
        }
    }

    /** Takes one entry of an incremental refresh. {@link #finishUpdate} hands on the changes. */
    void update(FeedEntry entry, Refresh message) throws FieldFault {
        long number = entry.rptSeq == FeedEntry.ABSENT ? message.common.rptSeq : entry.rptSeq;
        if (live && unfinishedSnapshotId != null) {
            throw new FieldFault(LastFragment.FIELD, "promised more of a snapshot, but an update came first");
        }
        tradesComeInUpdates |= entry.type == tradeType;
        unchangedHash = null;
        if (entry.emptiesBook() && !message.resent && !(live && rptSeq.isRepeat(number))) {
            restart(number);
        } else if (!live || !rptSeq.accepts(number) || !entry.onPublicBook) {
            return;
        } else if (entry.isQuote() || entry.type == FeedEntry.NONE) {
            quote(entry);
        } else if (entry.type == tradeType && entry.action == FeedEntry.NEW) {
            addTrade(entry);
        }
    }

    void finishUpdate(List<FeedInput> inputs) throws FieldFault {
        rptSeq.endMessage();
        keyer.finish(changes);
        depthLimit.trim(changes, false, keyer);
        handOn(inputs);
    }

    /** Hands on the trading status and the daily price limits among these fields, if there are any. */
    void readStatusAndLimits(FeedEntry fields, List<FeedInput> inputs) {
        if (fields.tradingStatus != FeedEntry.ABSENT && state.onSecurityStatus(fields.tradingStatus)) {
            inputs.add(new FeedInput.Status(symbol, state.isTrading()));
        }
        if (fields.lowLimit.isGiven() || fields.highLimit.isGiven()) {
            PriceLimits stated = new PriceLimits(
                    fields.lowLimit.limitTicks(grid, Side.SELL, limits.lowTicks()),
                    fields.highLimit.limitTicks(grid, Side.BUY, limits.highTicks()));
            // Some feeds write 0 in both for a contract that has no limits.
            limits = stated.lowTicks() < stated.highTicks() ? stated : PriceLimits.NONE;
            inputs.add(new FeedInput.DailyLimits(symbol, limits));
        }
    }

    /** Makes the book void, and gives the input that tells the engine. */
    FeedInput.Lost makeVoid(String reason) {
        live = false;
        keyer.clear();
        changes.clear();
        snapshotTrades.reset();
        unchangedHash = null;
        return new FeedInput.Lost(symbol, reason);
    }

    private void restart(long number) {
        live = true;
        unfinishedSnapshotId = null;
        changedUnannounced = false;
        rptSeq.restartAt(number);
        keyer.clear();
        changes.removeIf(change -> !(change instanceof BookChange.Trade));
        changes.add(0, new BookChange.Clear());
    }

    private void finishSnapshot(List<FeedInput> inputs) throws FieldFault {
        rptSeq.endMessage();
        keyer.finish(changes);
        depthLimit.trim(changes, true, keyer);
        int hash = changes.hashCode();
        changedUnannounced = unchangedHash != null && unchangedHash != hash;
        unchangedHash = hash;
        List<BookChange.Trade> trades = snapshotTrades.finish();
        if (!tradesComeInUpdates) {
            changes.addAll(trades);
        }
        handOn(inputs);
    }

    private void reportTrades(Refresh message, List<FeedInput> inputs) {
        readStatusAndLimits(message.common, inputs);
        for (int i = 0; live && !message.resent && i < message.size(); i++) {
            if (message.entry(i).type == tradeType && message.entry(i).onPublicBook) {
                addTrade(message.entry(i));
            }
        }
        handOn(inputs);
    }

    private void addTrade(FeedEntry entry) {
        BookChange.Trade trade = entry.trade(grid);
        if (trade != null) {
            changes.add(trade);
        }
    }

    private void quote(FeedEntry entry) throws FieldFault {
        switch (entry.action) {
            case FeedEntry.NEW, FeedEntry.CHANGE, FeedEntry.DELETE, FeedEntry.OVERLAY -> keyer.apply(entry, changes);
            default ->
                throw new FieldFault(MDUpdateAction.FIELD, "must be 0 (new), 1 (change), 2 (delete) or 5 (overlay)");
        }
        depthLimit.onUpdate(entry);
    }

    private void handOn(List<FeedInput> inputs) {
        if (!changes.isEmpty()) {
            inputs.add(new FeedInput.Update(symbol, changes));
            changes = new ArrayList<>(4);
        }
    }
}
