package dev.tstar.core.risk;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Position;
import dev.tstar.core.risk.SizeLimits.OrderCap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a table of limits to a list of instruments: which rows cover an order, and which positions count in each. */
public final class RiskRules {
    private final LimitTable table;
    private final Ledger ledger;
    private final Map<String, Instrument> instruments;
    private final Map<Pool, Map<String, Side>> membersByPool = new HashMap<>();

    /** What one position is summed over: all the futures of a product, or one instrument. */
    private record Pool(String name, boolean isProduct, boolean withSpreads) {}

    private record Order(String client, @Nullable String account, Instrument instrument, Side side) {}

    public RiskRules(LimitTable table, List<Instrument> instruments, Ledger ledger) {
        this.table = table;
        this.ledger = ledger;
        this.instruments = Maps.uniqueIndex(instruments, Instrument::symbol);
    }

    public LimitTable table() {
        return table;
    }

    /**
     * The limits on such an order. They follow the ledger's positions until a client or a limited account has a new one.
     *
     * @param own the client's row for the instrument
     */
    public SizeLimits of(String client, @Nullable String account, Instrument instrument, Side side, Limits own) {
        Order order = new Order(client, account, instrument, side);
        SizeLimits found = new SizeLimits(new ArrayList<>(), new ArrayList<>());
        found.caps().add(new OrderCap("", own.maxOrderQty(), own.maxOrderValue(), own.maxChildQty()));
        addClientPositions(found, order, instrument.symbol(), "", own);
        List<Instrument> legs = legsOf(instrument);
        for (Instrument leg : table.spreadsCountInLegs() ? legs : List.<Instrument>of()) {
            table.find(client, leg.symbol()).ifPresent(row -> {
                String subject = "its leg " + leg.symbol();
                found.caps().add(new OrderCap(subject, row.maxOrderQty(), null, row.maxChildQty()));
                addClientPositions(found, order, leg.symbol(), subject, row);
            });
        }
        for (GroupLimits group : table.groups()) {
            addGroup(found, order, group, legs);
        }
        return found;
    }

    /** The use of each limit on a product, an account, a hub or a spread's leg that any position counts towards. */
    public List<PoolUse> use() {
        Stream<PositionLimit> ofClients = ledger.positions().stream().flatMap(held -> pooledLimits(held.state(), null));
        Stream<PositionLimit> ofAccounts = ledger.accounts()
                .all()
                .filter(held -> table.namesAccount(held.account()))
                .flatMap(held -> pooledLimits(held.position(), held.account()));
        return Stream.concat(ofClients, ofAccounts)
                .map(PositionLimit::use)
                .distinct()
                .sorted(Comparator.comparing((PoolUse use) -> Strings.nullToEmpty(use.client()))
                        .thenComparing(PoolUse::pool)
                        .thenComparing(PoolUse::limit))
                .toList();
    }

    private Stream<PositionLimit> pooledLimits(Position.State held, @Nullable String account) {
        Instrument instrument = instruments.get(held.symbol());
        if (instrument == null) {
            return Stream.empty();
        }
        String client = held.client();
        Order order = new Order(client, account, instrument, Side.BUY);
        SizeLimits found = new SizeLimits(new ArrayList<>(), new ArrayList<>());
        List<Instrument> legs = legsOf(instrument);
        table.find(client, held.symbol()).ifPresent(row -> addClientPositions(found, order, held.symbol(), "", row));
        for (Instrument leg : table.spreadsCountInLegs() ? legs : List.<Instrument>of()) {
            table.find(client, leg.symbol())
                    .ifPresent(row -> addClientPositions(found, order, leg.symbol(), "own row, with spreads", row));
        }
        table.groups().forEach(group -> addGroup(found, order, group, legs));
        // A hub's total is listed once one of its firms has a position. Until then it is the hub's own.
        return found.positions().stream()
                .filter(limit -> !limit.subject().isEmpty() && !(limit.shared() && client.equals(limit.holder())));
    }

    /** Such an order's own client and instrument are limited by its row, and a hub and its firms together by the hub's. */
    private void addClientPositions(SizeLimits found, Order order, String symbol, String subject, Limits row) {
        Pool pool = new Pool(symbol, false, table.spreadsCountInLegs());
        String client = order.client();
        add(
                found,
                order,
                client,
                pool,
                subject,
                row.maxPosition(),
                false,
                each -> Stream.of(ledger.position(client, each)));
        String hub = ClientNames.hubOf(client);
        table.findOwn(hub, symbol)
                .ifPresent(hubRow -> add(
                        found,
                        order,
                        hub,
                        pool,
                        hub + " and its firms together",
                        hubRow.maxPosition(),
                        true,
                        each -> Stream.of(ledger.totalPosition(hub, each))));
    }

    private void addGroup(SizeLimits found, Order order, GroupLimits group, List<Instrument> legs) {
        List<Pool> pools = Stream.concat(Stream.of(order.instrument()), legs.stream())
                .filter(each -> group.covers(order.client(), order.account(), each))
                .map(each -> group.product() != null
                                && group.scope().symbol() == null
                                && each.kind() instanceof Instrument.Future
                        ? new Pool(each.names().product(), true, true)
                        : new Pool(each.symbol(), false, true))
                .distinct()
                .toList();
        if (pools.isEmpty()) {
            return;
        }
        found.caps()
                .add(new OrderCap(group.describe(), group.maxOrderQty(), group.maxOrderValue(), group.maxChildQty()));
        String owner = group.scope().client();
        String holder = owner == null && group.account() == null ? order.client() : owner;
        for (Pool pool : pools) {
            if (group.maxPosition() != GroupLimits.NO_LIMIT) {
                add(
                        found,
                        order,
                        holder,
                        pool,
                        group.describe(),
                        group.maxPosition(),
                        !order.client().equals(holder),
                        symbol -> held(group, order.client(), symbol));
            }
        }
    }

    /** An account is one account, whichever clients use it. A product's row for all clients holds for each on its own. */
    private Stream<Position> held(GroupLimits group, String client, String symbol) {
        String owner = group.scope().client();
        if (group.account() != null) {
            return ledger.accounts().of(group.account(), symbol).stream()
                    .filter(position -> owner == null
                            || ClientNames.covers(owner, position.state().client()));
        }
        String hub = ClientNames.hubOf(client);
        return Stream.of(hub.equals(owner) ? ledger.totalPosition(hub, symbol) : ledger.position(client, symbol));
    }

    /** Adds nothing if the order leaves the pool's position as it is, as a calendar spread does its product's. */
    private void add(
            SizeLimits found,
            Order order,
            @Nullable String holder,
            Pool pool,
            String subject,
            long maxQty,
            boolean shared,
            Function<String, Stream<Position>> held) {
        Map<String, Side> members = membersByPool.computeIfAbsent(pool, this::members);
        Side lengthening = members.get(order.instrument().symbol());
        if (lengthening == null) {
            return;
        }
        boolean goesLong = order.side() == lengthening;
        List<PositionLimit.Part> parts = new ArrayList<>();
        members.forEach((symbol, side) -> held.apply(symbol)
                .forEach(position -> parts.add(new PositionLimit.Part(position, goesLong ? side : side.opposite()))));
        found.positions()
                .add(new PositionLimit(
                        holder, pool.name(), subject, maxQty, goesLong ? Side.BUY : Side.SELL, shared, parts));
    }

    /** The instruments that count in a pool, each with the side that makes the pool longer. */
    private Map<String, Side> members(Pool pool) {
        Map<String, Side> members = new HashMap<>();
        for (Instrument each : instruments.values()) {
            int weight = weight(pool, each);
            List<Instrument> legs = legsOf(each);
            if (pool.withSpreads() && !legs.isEmpty()) {
                weight += weight(pool, legs.get(0)) - weight(pool, legs.get(1));
            }
            if (weight != 0) {
                members.put(each.symbol(), weight > 0 ? Side.BUY : Side.SELL);
            }
        }
        return members;
    }

    private static int weight(Pool pool, Instrument instrument) {
        boolean counts = pool.isProduct()
                ? instrument.kind() instanceof Instrument.Future
                        && instrument.names().product().equals(pool.name())
                : instrument.symbol().equals(pool.name());
        return counts ? 1 : 0;
    }

    /** Both legs of a listed spread; none for anything else, or where the legs are not listed themselves. */
    private List<Instrument> legsOf(Instrument instrument) {
        if (instrument.kind() instanceof Instrument.Spread spread) {
            Instrument first = instruments.get(spread.leg1());
            Instrument second = instruments.get(spread.leg2());
            return first == null || second == null ? List.of() : List.of(first, second);
        }
        return List.of();
    }
}
