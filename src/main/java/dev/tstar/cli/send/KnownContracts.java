package dev.tstar.cli.send;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.NameComparison;
import dev.tstar.core.market.PriceFormat;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The server's instruments, as far as the sender knows them. They say which prices are in 32nds. */
public final class KnownContracts {
    public static final KnownContracts NONE = new KnownContracts(List.of());

    private final List<Instrument> in32nds;

    public KnownContracts(List<Instrument> instruments) {
        in32nds = instruments.stream()
                .filter(instrument -> instrument.quotation().format() == PriceFormat.THIRTY_SECONDS)
                .toList();
    }

    /** With no name, as on an amendment, this is 32nds if any contract has them. */
    PriceFormat formatOf(ContractName name) {
        return find(name).isPresent() ? PriceFormat.THIRTY_SECONDS : PriceFormat.DECIMAL;
    }

    /** Empty unless the contract is quoted in 32nds. */
    Optional<String> in32nds(ContractName name, BigDecimal price) {
        return find(name).map(instrument -> PriceFormat.THIRTY_SECONDS.show(price, instrument.tickSize()));
    }

    private Optional<Instrument> find(ContractName name) {
        return in32nds.stream()
                .filter(instrument -> {
                    NameComparison comparison = new NameComparison(name, instrument);
                    return (name.hasSymbol() || name.parts().isEmpty() || comparison.matchesId())
                            && comparison.contradiction().isEmpty();
                })
                .findFirst();
    }
}
