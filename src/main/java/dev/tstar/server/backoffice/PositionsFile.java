package dev.tstar.server.backoffice;

import com.google.common.base.Strings;
import dev.tstar.core.engine.api.OperatorInput.SetPosition;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Lines;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Start-of-day positions: a row for each client and symbol, and perhaps account, with what it has bought less sold. */
public final class PositionsFile {
    private static final String[] NET_HEADINGS = {"net_qty", "net", "position", "net_position", "qty", "quantity"};
    private static final Columns COLUMNS =
            Columns.required("client", "symbol").optional("account").optional(NET_HEADINGS);

    private PositionsFile() {}

    /** Throws with every fault in the file, if it has any. */
    public static List<SetPosition> read(Lines lines, String by, List<String> clients, List<String> symbols) {
        CsvReader table = CsvReader.of(lines, COLUMNS);
        List<String> nets = Stream.of(NET_HEADINGS).filter(table::has).toList();
        if (nets.size() != 1) {
            throw lines.place().fault("the header needs one column of positions, such as net_qty");
        }
        Faults faults = new Faults();
        Map<List<String>, Place> seen = new HashMap<>();
        List<SetPosition> positions = new ArrayList<>();
        for (Row next; (next = table.next()) != null; ) {
            Row row = next;
            faults.check(() -> {
                String client = known(row.get("client"), clients);
                String symbol = known(row.get("symbol"), symbols);
                String account = row.find("account").map(Value::code).orElse("");
                Place first = seen.putIfAbsent(List.of(client, symbol, account), row.place());
                if (first != null) {
                    throw row.place().fault(client + " in " + symbol + " is on line " + first.line() + " too");
                }
                long netQty = row.get(nets.get(0)).whole(-Integer.MAX_VALUE, Integer.MAX_VALUE);
                positions.add(new SetPosition(by, client, symbol, netQty, Strings.emptyToNull(account)));
            });
        }
        faults.throwIfAny();
        if (positions.isEmpty()) {
            throw lines.place().fault("the file has no positions");
        }
        // Setting an account moves its client's position, so a row for the whole client must come after.
        positions.sort(Comparator.comparing(position -> position.account() == null));
        return positions;
    }

    private static String known(Value name, List<String> names) {
        if (!names.contains(name.text())) {
            throw name.fault("is not known to the server" + Words.suggestionOrChoices(name.text(), names));
        }
        return name.text();
    }
}
