package dev.tstar.research.reconcile;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Pairs the statement's trades with the journal's: by ExecID where both have one, and otherwise by their terms. */
final class Matching {
    private Matching() {}

    static List<Break> breaks(List<Deal> statement, List<Deal> journal) {
        List<Break> breaks = new ArrayList<>();
        ListMultimap<String, Deal> theirs = group(statement, Matching::execIdOrNone);
        ListMultimap<String, Deal> ours = group(journal, Matching::execIdOrNone);
        for (String execId : List.copyOf(Sets.intersection(theirs.keySet(), ours.keySet()))) {
            if (!execId.isEmpty()) {
                Break pair = new Break(theirs.removeAll(execId), ours.removeAll(execId));
                if (!qtyByKey(pair.statement()).equals(qtyByKey(pair.journal()))) {
                    breaks.add(pair);
                }
            }
        }
        ListMultimap<Deal.Key, Deal> theirRest = group(List.copyOf(theirs.values()), Deal::key);
        ListMultimap<Deal.Key, Deal> ourRest =
                group(ours.values().stream().filter(deal -> deal.qty() > 0).toList(), Deal::key);
        for (Deal.Key key : Sets.union(theirRest.keySet(), ourRest.keySet())) {
            breaks.addAll(byQty(theirRest.get(key), ourRest.get(key)));
        }
        return breaks;
    }

    /** For trades with the same terms. Two with different ExecIDs are never the same trade. */
    private static List<Break> byQty(List<Deal> statement, List<Deal> journal) {
        boolean comparable = statement.stream().allMatch(deal -> deal.execId() == null);
        List<Deal> candidates = journal.stream()
                .filter(deal -> comparable || deal.execId() == null)
                .toList();
        List<Deal> theirs = withoutEqualQty(statement, candidates);
        List<Deal> ours = withoutEqualQty(candidates, statement);
        List<Break> breaks = new ArrayList<>();
        if (theirs.isEmpty() || ours.isEmpty()) {
            theirs.forEach(deal -> breaks.add(new Break(List.of(deal), List.of())));
            ours.forEach(deal -> breaks.add(new Break(List.of(), List.of(deal))));
        } else if (Break.qty(theirs) != Break.qty(ours)) {
            breaks.add(new Break(theirs, ours));
        }
        journal.stream()
                .filter(deal -> !comparable && deal.execId() != null)
                .forEach(deal -> breaks.add(new Break(List.of(), List.of(deal))));
        return breaks;
    }

    /** Each of {@code others} takes away one trade of its quantity. */
    private static List<Deal> withoutEqualQty(List<Deal> deals, List<Deal> others) {
        Multiset<Long> quantities =
                others.stream().map(Deal::qty).collect(Collectors.toCollection(HashMultiset::create));
        List<Deal> rest = new ArrayList<>();
        for (Deal deal : deals) {
            if (!quantities.remove(deal.qty())) {
                rest.add(deal);
            }
        }
        return rest;
    }

    private static Map<Deal.Key, Long> qtyByKey(List<Deal> deals) {
        return deals.stream().filter(deal -> deal.qty() > 0).collect(Collectors.toMap(Deal::key, Deal::qty, Long::sum));
    }

    private static String execIdOrNone(Deal deal) {
        String execId = deal.execId();
        return execId == null ? "" : execId;
    }

    private static <K> ListMultimap<K, Deal> group(List<Deal> deals, Function<Deal, K> key) {
        ListMultimap<K, Deal> groups =
                MultimapBuilder.linkedHashKeys().arrayListValues().build();
        deals.forEach(deal -> groups.put(key.apply(deal), deal));
        return groups;
    }
}
