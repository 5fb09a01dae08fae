package dev.tstar.fix.codec.feed;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quickfix.field.LastFragment;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDPriceLevel;
import quickfix.field.RptSeq;
import quickfix.field.Symbol;

/**
 * Reads a log of market data by the same rules as the live feed. A log has no subscriptions, so its instruments are
 * found as they appear. A gap makes a book void, as it does live, but a damaged message is an error.
 */
public final class FeedLogDecoder {
    private static final FeedOptions STANDARD = FeedOptions.standard(BookKeying.PRICE, 0);

    /** A fault in one of these says that the book is out of step with the log, and not that the log is damaged. */
    private static final Set<Integer> OUT_OF_STEP_TAGS =
            Set.of(RptSeq.FIELD, MDEntryID.FIELD, MDEntryPositionNo.FIELD, MDPriceLevel.FIELD, LastFragment.FIELD);

    private final Function<String, @Nullable TickSize> tickSizes;
    private final LoggedBooks books = new LoggedBooks();
    private final Refresh refresh =
            new Refresh(Keyer.MAX_ENTRIES, STANDARD.statusCodes().tags());
    private final RefreshDecoder refreshDecoder = new RefreshDecoder(books, true);
    private @Nullable FieldFault damage;
    private boolean skippedUpdates;

    /** @param tickSizes called for each symbol that has a book in the log; it gives null if the symbol is not wanted */
    public FeedLogDecoder(Function<String, @Nullable TickSize> tickSizes) {
        this.tickSizes = tickSizes;
    }

    /** Takes a W or an X, from its MsgType(35) on. */
    public List<FeedInput> decode(String text) throws FieldFault {
        FieldCursor cursor = new FieldCursor(text);
        refresh.read(cursor, Refresh.skipToMsgType(cursor) == 'W');
        List<FeedInput> inputs = new ArrayList<>(2);
        if (refresh.resent) {
            // The log has its original too, or else it is too late to be of use.
            return inputs;
        }
        refresh.common.instrument.useDescriptionAsSymbol();
        if (refresh.isSnapshot) {
            refreshDecoder.snapshot(refresh, inputs);
        } else {
            for (int i = 0; i < refresh.size(); i++) {
                refresh.entry(i).instrument.useDescriptionAsSymbol();
            }
            refreshDecoder.incremental(refresh, inputs);
        }
        if (damage != null) {
            throw damage;
        }
        return inputs;
    }

    /** SendingTime(52) of the last message, as it was written. */
    public @Nullable String sendingTime() {
        return refresh.sendingTime;
    }

    /** Whether any updates were passed over because the log has no snapshot before them. */
    public boolean skippedUpdates() {
        return skippedUpdates;
    }

    private final class LoggedBooks implements BookDirectory {
        private final Map<String, FeedBook> bySymbol = new LinkedHashMap<>();
        private final Set<String> started = new HashSet<>();

        /** Each SecurityID that a snapshot gave, and the name of its book. */
        private final BiMap<String, String> namesById = HashBiMap.create();

        @Override
        public @Nullable FeedBook find(FeedEntry fields, Refresh message) throws FieldFault {
            String name = nameOf(fields.instrument, message.isSnapshot);
            if (name == null && message.isSnapshot) {
                throw new FieldFault(Symbol.FIELD, "is missing");
            }
            if (name != null && !started.contains(name)) {
                start(name, fields, message.isSnapshot);
            }
            return bySymbol.get(name);
        }

        @Override
        public Collection<FeedBook> all() {
            return bySymbol.values();
        }

        @Override
        public FeedInput onFault(FeedBook book, FieldFault fault) {
            if (damage == null && !OUT_OF_STEP_TAGS.contains(fault.tag())) {
                damage = fault;
            }
            return book.makeVoid(fault.reason());
        }

        /** The symbol. A second contract with the same symbol, such as another month, goes by its SecurityID. */
        private @Nullable String nameOf(InstrumentFields names, boolean snapshot) {
            String id = names.securityId();
            if (id == null || namesById.containsKey(id)) {
                return id == null ? names.symbol() : namesById.get(id);
            }
            String name = names.symbol() == null || namesById.containsValue(names.symbol()) ? id : names.symbol();
            if (snapshot) {
                namesById.forcePut(id, name);
            }
            return name;
        }

        /** Numbered updates show when earlier ones are missing. Unnumbered ones have to be taken as they come. */
        private void start(String name, FeedEntry first, boolean snapshot) {
            if (!snapshot
                    && first.rptSeq != FeedEntry.ABSENT
                    && !first.emptiesBook()
                    && !(first.rptSeq == 1 && first.isQuote())) {
                skippedUpdates = true;
                return;
            }
            started.add(name);
            TickSize tickSize = tickSizes.apply(name);
            if (tickSize != null) {
                bySymbol.put(name, FeedBook.logged(name, tickSize, STANDARD));
            }
        }
    }
}
