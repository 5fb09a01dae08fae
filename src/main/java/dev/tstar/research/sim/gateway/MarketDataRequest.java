package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.ContractName;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.dialect.DialectFile;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quickfix.field.AggregatedBook;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MarketDepth;
import quickfix.field.NoMDEntryTypes;
import quickfix.field.NoRelatedSym;

/** What a V message asks for. */
record MarketDataRequest(String id, List<Fields> names, int maxDepth, Set<Character> entryTypes, boolean byOrder) {
    private static final int MAX_GROUP_ENTRIES = 10_000;
    private static final Set<Integer> NAME_TAGS =
            Stream.of(ContractName.Part.values()).map(ContractName.Part::tag).collect(Collectors.toSet());

    /** A dialect may leave out the depth and the entry types, and the session's own settings then stand for them. */
    static MarketDataRequest read(Fields fields, SessionConfig session) throws FieldFault {
        boolean hasDialect = !session.dialect().name().equalsIgnoreCase(DialectFile.STANDARD);
        long depth = hasDialect && fields.first(MarketDepth.FIELD) == null
                ? session.feed().depth()
                : fields.quantity(MarketDepth.FIELD, 0);
        return new MarketDataRequest(
                fields.required(MDReqID.FIELD),
                entries(fields, NoRelatedSym.FIELD, NAME_TAGS),
                depth == 0 ? Integer.MAX_VALUE : (int) Math.min(depth, Integer.MAX_VALUE),
                hasDialect && fields.first(NoMDEntryTypes.FIELD) == null
                        ? session.feed().requests().entryTypes()
                        : entries(fields, NoMDEntryTypes.FIELD, Set.of(MDEntryType.FIELD)).stream()
                                .map(entry ->
                                        entry.firstOr(MDEntryType.FIELD, "?").charAt(0))
                                .collect(Collectors.toSet()),
                fields.is(AggregatedBook.FIELD, "N"));
    }

    private static List<Fields> entries(Fields fields, int countTag, Set<Integer> tags) throws FieldFault {
        fields.quantity(countTag, 1);
        return fields.group(countTag, MAX_GROUP_ENTRIES, tags);
    }
}
