package dev.tstar.research.reconcile;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a statement's symbols and prices into ours, and notes each step that it takes to do so. */
public final class VenueContracts {
    private static final String MONTH_CODES = "FGHJKMNQUVXZ";

    private final Map<String, String> givenSymbols;
    private final Map<String, BigDecimal> factors;
    private final Map<String, BigDecimal> listedFactors = new HashMap<>();
    private final Map<String, BigDecimal> samplePrices = new HashMap<>();
    private final Map<String, Contract> contracts = new HashMap<>();
    private final SetMultimap<String, String> symbolsByName = HashMultimap.create();
    private final Set<String> notes = new LinkedHashSet<>();

    /**
     * @param instruments those of the configuration, if there is one
     * @param givenSymbols our symbols by the statement's, as the user gave them
     * @param givenFactors by our symbol; the statement's price times this is ours
     */
    public VenueContracts(
            List<Instrument> instruments, Map<String, String> givenSymbols, Map<String, BigDecimal> givenFactors) {
        this.givenSymbols = givenSymbols;
        factors = new HashMap<>(givenFactors);
        for (Instrument instrument : instruments) {
            add(Contract.of(instrument));
            listedFactors.put(instrument.symbol(), instrument.quotation().priceFactor());
            namesOf(instrument)
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> symbolsByName.put(fold(name), instrument.symbol()));
        }
    }

    /** The journal knows contracts that the configuration has dropped, and the size of their prices. */
    void learnFrom(FillRow fill) {
        Contract contract = fill.order().contract();
        add(contract);
        samplePrices.putIfAbsent(contract.symbol(), fill.fill().price());
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** A name that is not known stays as it is, and so makes a break. */
    String symbol(Statement.Line line) {
        String name = line.symbol().text();
        String shown = (name + " " + line.maturity()).strip();
        String given = givenSymbols.getOrDefault(shown, givenSymbols.get(name));
        if (given != null) {
            return given;
        }
        List<String> fitting = candidates(name, line.maturity());
        if (fitting.equals(List.of(name))) {
            return name;
        }
        String advice = "--map " + Words.quote(shown + "=SYMBOL");
        if (fitting.isEmpty()) {
            notes.add("No contract is known as " + Words.quote(shown) + ". If it is one of ours, give " + advice
                    + ", or --config.");
            return shown;
        } else if (fitting.size() > 1) {
            throw line.symbol().fault("could be any of " + Words.list(fitting) + "; choose with " + advice);
        }
        notes.add(shown + " is " + fitting.get(0) + ".");
        return fitting.get(0);
    }

    BigDecimal price(Statement.Line line, String symbol) {
        Contract contract = contracts.get(symbol);
        boolean in32nds = contract == null
                || contract.priceFormat() == PriceFormat.THIRTY_SECONDS
                || PriceFormat.suitedTo(contract.tickSize()) == PriceFormat.THIRTY_SECONDS;
        BigDecimal price = line.price().price(in32nds ? PriceFormat.THIRTY_SECONDS : PriceFormat.DECIMAL);
        return price.multiply(factors.computeIfAbsent(symbol, unknown -> factorFor(symbol, price)));
    }

    String show(String symbol, BigDecimal price) {
        Contract contract = contracts.get(symbol);
        return contract == null ? price.toPlainString() : contract.show(price.stripTrailingZeros());
    }

    /** A statement may be in the venue's FIX units or in ours. The one nearer to our fills holds for the whole file. */
    private BigDecimal factorFor(String symbol, BigDecimal price) {
        BigDecimal factor = listedFactors.getOrDefault(symbol, BigDecimal.ONE);
        BigDecimal sample = samplePrices.get(symbol);
        if (factor.compareTo(BigDecimal.ONE) == 0) {
            return factor;
        }
        boolean ours = sample != null
                && price.subtract(sample)
                                .abs()
                                .compareTo(
                                        price.multiply(factor).subtract(sample).abs())
                        < 0;
        notes.add("Prices of " + symbol
                + (ours ? " are taken as they are, without" : " are multiplied by") + " its price_factor, "
                + factor.toPlainString() + ".");
        return ours ? BigDecimal.ONE : factor;
    }

    private void add(Contract contract) {
        if (contracts.putIfAbsent(contract.symbol(), contract) == null) {
            symbolsByName.put(fold(contract.symbol()), contract.symbol());
        }
    }

    /** A contract of the stated month comes before one that has no month, and our own symbol before any other name. */
    private List<String> candidates(String name, String maturity) {
        List<String> named = symbolsByName.get(fold(name)).stream().sorted().toList();
        if (!maturity.isEmpty()) {
            List<String> ofMonth = named.stream()
                    .filter(symbol -> InstrumentNames.maturitiesAgree(maturityOf(symbol), maturity))
                    .toList();
            named = ofMonth.isEmpty()
                    ? named.stream()
                            .filter(symbol -> maturityOf(symbol).isEmpty())
                            .toList()
                    : ofMonth;
        }
        List<String> own =
                named.stream().filter(symbol -> fold(symbol).equals(fold(name))).toList();
        return own.isEmpty() ? named : own;
    }

    private String maturityOf(String symbol) {
        return Objects.requireNonNull(contracts.get(symbol)).maturity();
    }

    /** A future also goes by its product, and by the exchanges' codes, such as ESH7, ESH27 and ESH2027. */
    private static Stream<String> namesOf(Instrument instrument) {
        InstrumentNames names = instrument.names();
        String product = instrument.kind() instanceof Instrument.Future ? names.product() : "";
        Stream<String> given = Stream.of(names.venueSymbol(), names.securityId(), product);
        if (product.isEmpty() || names.maturity().isEmpty()) {
            return given;
        }
        String root = names.product() + MONTH_CODES.charAt(Integer.parseInt(names.maturity(), 4, 6, 10) - 1);
        return Stream.concat(
                given, Stream.of(0, 2, 3).map(from -> root + names.maturity().substring(from, 4)));
    }

    private static String fold(String name) {
        return name.replace(" ", "").toUpperCase(Locale.ROOT);
    }
}
