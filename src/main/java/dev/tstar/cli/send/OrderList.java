package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Parameter;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.DeskClock;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a CSV file of instructions. One fault anywhere means that none is sent. */
public final class OrderList {
    private static final Columns COLUMNS = Columns.required("symbol", "side", "qty")
            .optional(Stream.concat(
                            Stream.of("action", "id", "price", "account", "legs"),
                            Arrays.stream(Parameter.values()).map(OrderList::columnOf))
                    .toArray(String[]::new))
            .optional(NameCells.ALL.stream()
                    .skip(1)
                    .map(cell -> cell.name().replace('-', '_'))
                    .toArray(String[]::new))
            .withFreeText("id", "account")
            .withRowWords("buy", "sell", "amend", "cancel", "status")
            .withMaxRows(50_000);

    private enum Action {
        NEW,
        AMEND,
        CANCEL,
        STATUS
    }

    private OrderList() {}

    /** With times in UTC. */
    public static List<Instruction> read(Path file, KnownContracts contracts) {
        return read(file, contracts, new DeskClock(Instant.now(), ZoneOffset.UTC));
    }

    public static List<Instruction> read(Path file, KnownContracts contracts, DeskClock clock) {
        List<Instruction> instructions = new ArrayList<>();
        Set<String> newIds = new HashSet<>();
        Faults faults = new Faults();
        CsvReader.forEachRow(
                file, COLUMNS, faults, row -> instructions.add(instruction(row, newIds, contracts, clock)));
        faults.throwIfAny();
        if (instructions.isEmpty()) {
            throw new Place(file.toString(), 0).fault("has no orders");
        }
        return instructions;
    }

    /** The file's orders as the legs of one basket: in a NewOrderList, or else as single orders with that BasketID. */
    public static List<Instruction> asBasket(Path file, List<Instruction> rows, Value id, boolean inOneList) {
        Place place = new Place(file.toString(), 0);
        List<Instruction.Send> legs = new ArrayList<>();
        for (Instruction row : rows) {
            if (!(row instanceof Instruction.Send send)
                    || send.order().params().isLegged()
                    || send.order().multileg()) {
                throw place.fault("a basket can have only new orders, and no legged spread");
            }
            OrderRequest order = send.order();
            try {
                AlgoParams params = order.params()
                        .with(Parameter.BASKET_ID, id.identifier(), id.name())
                        .with(Parameter.BASKET_SIZE, Integer.toString(rows.size()), "the number of legs");
                legs.add(inOneList ? send : new Instruction.Send(send.clOrdId(), order.with(params)));
            } catch (BadParameterException fault) {
                throw place.fault(String.valueOf(fault.getMessage()));
            }
        }
        return inOneList ? List.of(new Instruction.SendList(id.identifier(), legs)) : List.copyOf(legs);
    }

    private static String columnOf(Parameter parameter) {
        return TypedParams.nameOf(parameter).replace('-', '_');
    }

    private static Instruction instruction(Row row, Set<String> newIds, KnownContracts contracts, DeskClock clock) {
        OrderForm form = new OrderForm(row.place(), name -> row.find(name.replace('-', '_')), contracts, clock);
        Action action =
                row.find("action").map(value -> value.choice(Action.class)).orElse(Action.NEW);
        if (action == Action.NEW || action == Action.AMEND) {
            row.missingColumn().ifPresent(column -> {
                throw row.place()
                        .fault(
                                column
                                        + " is missing: the row is cut short. Give it a cell, even an empty one, for every column");
            });
        }
        return switch (action) {
            case NEW ->
                form.send(
                        row.find("id").map(id -> unused(id, newIds)).orElse(null),
                        () -> row.get("symbol").identifier());
            case AMEND -> form.amend(row.get("id").identifier());
            case CANCEL -> new Instruction.Cancel(row.get("id").identifier());
            case STATUS -> new Instruction.Status(row.get("id").identifier());
        };
    }

    private static String unused(Value id, Set<String> newIds) {
        if (!newIds.add(id.identifier())) {
            throw id.fault("is that of an earlier order in the list");
        }
        return id.identifier();
    }
}
