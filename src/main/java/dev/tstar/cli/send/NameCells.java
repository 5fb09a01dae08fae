package dev.tstar.cli.send;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.text.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The flags of {@code send}, and the columns of an order list, that name a contract. */
public final class NameCells {
    public static final List<Cell> ALL = List.of(
            new Cell("symbol", "SYMBOL", "The contract. Default: the first in instruments.csv."),
            new Cell("product", "ROOT", "In place of --symbol, with --maturity: such as ES."),
            new Cell("maturity", "YYYYMM", "The product's month."),
            new Cell("exchange", "CODE", "Where a product is listed on several."),
            new Cell("type", "future|spread|call|put", "Which of a month's contracts. Default: the future."),
            new Cell("strike", "PRICE", "For a call or a put."),
            new Cell("security-id", "ID", "In place of --symbol."),
            new Cell("security-id-source", "CODE", "As SecurityIDSource(22) has it."));

    /** A flag without its dashes, and its help. */
    public record Cell(String name, String label, String help) {}

    private enum Type {
        FUTURE,
        SPREAD,
        CALL,
        PUT
    }

    private NameCells() {}

    /** The name has no parts if no cell is filled. */
    static ContractName read(Function<String, Optional<Value>> cells) {
        Optional<Value> symbol = cells.apply("symbol");
        Optional<Value> product = cells.apply("product");
        if (symbol.isPresent() && product.isPresent()) {
            throw product.get().fault("does not go with a symbol; give one or the other");
        }
        ContractName name = ContractName.of(text(symbol.or(() -> product), Value::identifier))
                .with(Part.MATURITY, text(cells.apply("maturity"), Value::maturity))
                .with(Part.EXCHANGE, text(cells.apply("exchange"), Value::identifier))
                .with(
                        Part.STRIKE,
                        text(
                                cells.apply("strike"),
                                strike -> strike.price(PriceFormat.DECIMAL).toPlainString()))
                .with(Part.SECURITY_ID, text(cells.apply("security-id"), Value::code))
                .with(Part.SECURITY_ID_SOURCE, text(cells.apply("security-id-source"), Value::code));
        return cells.apply("type")
                .map(type -> typed(name, type.choice(Type.class)))
                .orElse(name);
    }

    private static ContractName typed(ContractName name, Type type) {
        return switch (type) {
            case FUTURE -> name.with(Part.SECURITY_TYPE, "FUT");
            case SPREAD -> name.with(Part.SECURITY_TYPE, "MLEG");
            case CALL, PUT ->
                name.with(Part.SECURITY_TYPE, "OPT").with(Part.PUT_OR_CALL, type == Type.CALL ? "1" : "0");
        };
    }

    private static String text(Optional<Value> cell, Function<Value, String> reader) {
        return cell.map(reader).orElse("");
    }
}
