package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The simulator's contracts under the names and price units that one session knows them by. */
final class SessionContracts {
    private final Map<String, CounterpartyContract> bySymbol = new LinkedHashMap<>();

    SessionContracts(Collection<Instrument> instruments, SessionConfig session) {
        for (Instrument instrument : instruments) {
            bySymbol.put(
                    instrument.symbol(),
                    session.role() == Role.VENUE
                            ? CounterpartyContract.atVenue(
                                    instrument, session.venue().symbolStyle())
                            : CounterpartyContract.atFeed(
                                    instrument, session.feed().requests().symbolStyle()));
        }
    }

    CounterpartyContract get(String symbol) {
        return Objects.requireNonNull(bySymbol.get(symbol));
    }

    /** The contract that a request fits best. Null if it fits none, or two equally well. */
    @Nullable
    CounterpartyContract namedBy(Fields request) {
        Comparator<CounterpartyContract> bestFirst = Comparator.comparingLong(
                        (CounterpartyContract contract) -> -fieldsGiven(contract, request))
                .thenComparingInt(contract -> contract.fields().size());
        List<CounterpartyContract> fitting = bySymbol.values().stream()
                .filter(contract -> contract.isNamedBy(request::first))
                .sorted(bestFirst)
                .toList();
        boolean tied = fitting.size() > 1 && bestFirst.compare(fitting.get(0), fitting.get(1)) == 0;
        return fitting.isEmpty() || tied ? null : fitting.get(0);
    }

    private static long fieldsGiven(CounterpartyContract contract, Fields request) {
        return contract.fields().entrySet().stream()
                .filter(field -> request.is(field.getKey(), field.getValue()))
                .count();
    }
}
