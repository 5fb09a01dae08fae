package dev.tstar.research.sim.gateway;

import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import quickfix.field.AggregatedBook;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MarketDepth;
import quickfix.field.NoMDEntryTypes;
import quickfix.field.NoRelatedSym;
import quickfix.field.Symbol;

/** What a V message asks for. */
record MarketDataRequest(String id, List<String> symbols, int maxDepth, Set<Character> entryTypes, boolean byOrder) {
    private static final int MAX_GROUP_ENTRIES = 10_000;

    static MarketDataRequest read(Fields fields) throws FieldFault {
        long depth = fields.quantity(MarketDepth.FIELD, 0);
        return new MarketDataRequest(
                fields.required(MDReqID.FIELD),
                values(fields, NoRelatedSym.FIELD, Symbol.FIELD),
                depth == 0 ? Integer.MAX_VALUE : (int) Math.min(depth, Integer.MAX_VALUE),
                values(fields, NoMDEntryTypes.FIELD, MDEntryType.FIELD).stream()
                        .map(type -> type.charAt(0))
                        .collect(Collectors.toSet()),
                fields.is(AggregatedBook.FIELD, "N"));
    }

    private static List<String> values(Fields fields, int countTag, int tag) throws FieldFault {
        fields.quantity(countTag, 1);
        return fields.group(countTag, MAX_GROUP_ENTRIES, Set.of(tag)).stream()
                .map(entry -> entry.firstOr(tag, ""))
                .toList();
    }
}
