package dev.tstar.research.backtest;

import dev.tstar.core.market.Instrument;
import dev.tstar.research.tape.Tape;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One leg of a basket, and the tapes that have it.
 *
 * @param ratio its contracts in one unit of the basket, negative if it is sold when the basket is bought
 */
public record RecordedLeg(Instrument instrument, long ratio, List<Tape> tapes) {
    /** Finds each leg on the tapes. Throws {@link BadInputException} for a leg that is on none. */
    public static List<RecordedLeg> find(Map<Instrument, Long> ratios, List<Path> files) {
        Map<Tape, List<String>> symbolsByTape = new LinkedHashMap<>();
        files.stream().distinct().map(Tape::open).forEach(tape -> symbolsByTape.put(tape, tape.symbols()));
        return ratios.entrySet().stream()
                .map(leg -> new RecordedLeg(
                        leg.getKey(), leg.getValue(), tapesWith(leg.getKey().symbol(), symbolsByTape)))
                .toList();
    }

    /** Such as "sell 2 IH1704". */
    String describe() {
        return (ratio > 0 ? "buy " : "sell ") + Math.abs(ratio) + " " + instrument.symbol();
    }

    private static List<Tape> tapesWith(String symbol, Map<Tape, List<String>> symbolsByTape) {
        List<Tape> tapes = symbolsByTape.entrySet().stream()
                .filter(tape -> tape.getValue().contains(symbol))
                .map(Map.Entry::getKey)
                .toList();
        if (tapes.isEmpty()) {
            Set<String> present = new LinkedHashSet<>();
            symbolsByTape.values().forEach(present::addAll);
            throw new BadInputException("no tape has the leg " + symbol + "; they have " + Words.list(present));
        }
        return tapes;
    }
}
