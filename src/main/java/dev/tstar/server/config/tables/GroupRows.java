package dev.tstar.server.config.tables;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Scope;
import dev.tstar.core.risk.GroupLimits;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the rows of {@code limits.csv} that name a product or an account. An empty cell in one sets no limit. */
final class GroupRows {
    private static final List<String> LIMITS =
            List.of("max_order_qty", "max_order_value", "max_position", "max_child_qty");

    private final Collection<Instrument> instruments;
    private final Map<String, Row> rows = new HashMap<>();
    private final List<GroupLimits> groups = new ArrayList<>();

    GroupRows(Collection<Instrument> instruments) {
        this.instruments = instruments;
    }

    static boolean isGroup(Row row) {
        return name(row, "product") != null || name(row, "account") != null;
    }

    List<GroupLimits> groups() {
        return List.copyOf(groups);
    }

    void add(Row row, Collection<String> limitColumns) {
        limitColumns.stream()
                .filter(column -> !LIMITS.contains(column))
                .flatMap(column -> limit(row, column).stream())
                .findFirst()
                .ifPresent(value -> {
                    throw value.fault("cannot be set for a product or an account, which take " + Words.list(LIMITS));
                });
        if (LIMITS.stream().allMatch(column -> limit(row, column).isEmpty())) {
            throw row.place().fault("a row for a product or an account must set one of " + Words.list(LIMITS));
        }
        row.find("account").filter(account -> account.items().size() > 1).ifPresent(account -> {
            throw account.fault("must be one account; the list of those permitted goes under accounts");
        });
        GroupLimits group = new GroupLimits(
                new Scope(name(row, "client"), name(row, "symbol")),
                name(row, "product"),
                name(row, "account"),
                qty(row, "max_order_qty", 0),
                limit(row, "max_order_value").map(Value::positive).orElse(null),
                qty(row, "max_position", 0),
                qty(row, "max_child_qty", 1));
        if (instruments.stream()
                .anyMatch(each -> each.symbol().equals(group.scope().symbol())
                        && group.product() != null
                        && !each.names().product().equals(group.product()))) {
            throw row.get("product")
                    .fault("is not the product of " + group.scope().symbol());
        }
        Row first = rows.putIfAbsent(group.describe(), row);
        if (first != null) {
            throw row.place()
                    .fault(group.describe() + " is already on line "
                            + first.place().line());
        }
        groups.add(group);
    }

    private static long qty(Row row, String column, long min) {
        return limit(row, column)
                .map(value -> value.whole(min, LimitsFile.MAX_QTY))
                .orElse(GroupLimits.NO_LIMIT);
    }

    private static Optional<Value> limit(Row row, String column) {
        return row.find(column).filter(value -> !Words.fold(value.raw()).equals("inherit"));
    }

    /** Null for all. */
    private static @Nullable String name(Row row, String column) {
        return row.find(column)
                .filter(value -> !value.raw().equals("*"))
                .map(value -> column.equals("account") ? value.code() : value.text())
                .orElse(null);
    }
}
