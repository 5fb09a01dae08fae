package dev.tstar.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.codec.oms.OmsDecoder;
import dev.tstar.fix.codec.oms.OmsEncoder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.UnsupportedMessageType;

/** An OMS's FIX goes in, and the reports come out as FIX that a stock dictionary has checked. */
class ContractNamingTest {
    private static final String TERMS = "|54=1|38=10|40=2|44=1000|847=1008";
    private static final long MARCH_EXPIRY = Nanos.of(Instant.parse("2026-03-20T13:30:00Z"));
    private static final Instrument MARCH =
            listed("ESH6", "202603", "111", new Instrument.Future()).withExpiry(MARCH_EXPIRY);
    private static final List<Instrument> INSTRUMENTS = List.of(
            Instrument.future("ES", Desk.TICK, 750.0, Desk.VENUE),
            Instrument.future("NQ", Desk.TICK, 750.0, Desk.VENUE),
            MARCH,
            listed("ESM6", "202606", "222", new Instrument.Future()),
            listed("ESH6-ESM6", "202603", "333", new Instrument.Spread("ESH6", "ESM6", null)),
            listed(
                    "ESH6 P900",
                    "202603",
                    "444",
                    new Instrument.Option(false, "ESH6", new BigDecimal("900"), MARCH_EXPIRY)),
            future("CLJ6", "CL", "202604", "NYMEX").withExpiry(Nanos.of(Instant.parse("2026-03-20T18:30:00Z"))),
            future("WBSJ6", "CL", "202604", "ICE"));

    private final Desk desk = new Desk();

    @BeforeEach
    void list() {
        restartWith(INSTRUMENTS);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            55=ES,                                    ES
            55=ESH6,                                  ESH6
            55=ES|200=202603,                         ESH6
            55=ES|167=FUT|200=202606|207=CME|15=USD,  ESM6
            55=ES|200=20260320,                       ESH6
            55=ES|461=FXXXXX|541=20260320,            ESH6
            55=[N/A]|48=222|22=8,                     ESM6
            55=ES|48=222,                             ESM6
            55=ES|48=ESM6|22=8,                       ESM6
            55=ESH6|48=US0000000001|22=4,             ESH6
            55=ES|167=MLEG|200=202603,                ESH6-ESM6
            55=ES|167=OPT|200=202603|201=0|202=900.0, ESH6 P900
            55=CL|200=202604|207=ICE,                 WBSJ6
            55=CL|200=20260320,                       CLJ6
            55=NQ|167=FUT|200=202603|207=CME,         NQ
            """)
    void findsTheContractAndEchoesTheName(String name, String symbol) {
        String report = ask("35=D|11=P|" + name + TERMS);

        assertThat(desk.parent().symbol()).isEqualTo(symbol);
        assertThat(report.split("\\|")).contains("150=0").contains(name.split("\\|"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            55=NQ|167=OPT|201=0|202=4900;            SecurityType(167) OPT contradicts the future NQ
            55=NQ|201=0|202=4900;                    PutOrCall(201) 0 contradicts the future NQ
            55=NQ|461=OPXXXX;                        CFICode(461) OPXXXX contradicts the future NQ
            55=ESH6|200=202606;                      MaturityMonthYear(200) 202606 contradicts the future ESH6 (202603)
            55=ESH6|48=222;                          Symbol(55) ESH6 contradicts the future ESM6
            55=ESH6|48=999|22=8;                     SecurityID(48) 999 contradicts the future ESH6
            55=YM|48=111;                            Symbol(55) YM contradicts the future ESH6
            55=ES|48=111|200=202606;                 MaturityMonthYear(200) 202606 contradicts the future ESH6
            55=ESH6|207=ICE;                         SecurityExchange(207) ICE contradicts
            55=ESH6|15=EUR;                          Currency(15) EUR contradicts
            55=ESH6 P900|201=1;                      PutOrCall(201) 1 contradicts the put
            55=ES|200=202609;                        MaturityMonthYear(200) 202609 is not traded here
            55=ES|48=999;                            SecurityID(48) 999 is not traded here
            55=ES|167=OPT|200=202603|201=0|202=4900; is not traded here
            55=CL;                                   Symbol(55) CL is a product, and needs a MaturityMonthYear(200)
            55=CL|200=202604;                        could be any of CLJ6 (202604), WBSJ6 (202604)
            """)
    void refusesWhatIsContradictoryUnknownOrAmbiguous(String name, String why) {
        String report = ask("35=D|11=P|" + name + TERMS);

        assertThat(report).contains(why);
        assertThat(report.split("\\|")).contains("150=8", "103=1").contains(name.split("\\|"));
    }

    @Test
    void aMalformedNameIsRefusedInValidFix() {
        assertThat(ask("35=D|11=P|55=ES|167=BOND?|200=MAR26" + TERMS))
                .contains("MaturityMonthYear(200) must be a month such as 202703, not 'MAR26'");
    }

    @Test
    void anIdAloneGetsTheListedSymbolInItsReports() {
        assertThat(ask("35=D|11=P|48=111|22=8" + TERMS)).contains("|48=111|", "|55=ESH6|");
    }

    @Test
    void ordersInASymbolWithNoMaturityMustAgreeOnOneAfterARestartToo() {
        ask("35=D|11=P|55=NQ|200=202603" + TERMS);
        restartWith(INSTRUMENTS);

        assertThat(ask("35=D|11=Q|55=NQ|200=202612" + TERMS))
                .contains("150=8", "contradicts an earlier order in NQ, which had 202603");
        assertThat(ask("35=G|11=P2|41=P|55=NQ|200=202612" + TERMS)).contains("35=9");
        assertThat(ask("35=D|11=R|55=NQ|200=20260320" + TERMS)).contains("150=0");
        assertThat(ask("35=D|11=S|55=NQ" + TERMS)).contains("150=0");
    }

    @Test
    void laterRequestsMayNameTheContractAnyWayButNoOther() {
        ask("35=D|11=P|55=ES|200=202603" + TERMS);
        restartWith(INSTRUMENTS);

        assertThat(ask("35=H|11=P|55=ES|54=1")).contains("|55=ES|", "|200=202603|");
        assertThat(ask("35=G|11=P1|41=P|55=ES|200=202606" + TERMS)).contains("35=9", "the order is in the future ESH6");
        assertThat(ask("35=G|11=P2|41=P|55=[N/A]|48=111" + TERMS)).contains("150=5", "|55=ES|", "|200=202603|");
        assertThat(ask("35=F|11=P3|41=P2|55=ESM6|54=1")).contains("35=9");
        assertThat(ask("35=F|11=P4|41=P2|55=ES|54=1")).contains("150=4", "|200=202603|");
    }

    @Test
    void aCancelIsNotHeldToANameWhereTheContractHasOnlyItsSymbol() {
        ask("35=D|11=P|55=NQ" + TERMS);

        assertThat(ask("35=F|11=X|41=P|55=NQH6|54=1")).contains("150=4");
    }

    @Test
    void massRequestsTakeTheSameNames() {
        ask("35=D|11=P|55=ESH6" + TERMS);
        ask("35=D|11=Q|55=ESM6" + TERMS);

        assertThat(ask("35=AF|584=S|585=1|48=222")).contains("|11=Q|", "|911=1|");
        assertThat(ask("35=q|11=M|530=1|55=CL")).contains("|531=0|", "|532=1", "is a product");
        assertThat(ask("35=q|11=N|530=1|55=ES|200=202603")).contains("|11=P|", "150=4");
        assertThat(desk.engine.ledger().liveParentCount()).isEqualTo(1);
    }

    @Test
    void aSpreadIsNamedByItsLegsMonths() {
        String legs = "|555=2|600=ES|610=202603|624=1|600=ES|602=%s|624=2";

        assertThat(ask("35=AB|11=Q|55=ES" + legs.formatted("111") + TERMS)).contains("150=8");
        assertThat(ask("35=AB|11=P|55=ES|167=MLEG" + legs.formatted("222") + TERMS))
                .contains("150=0", "|55=ES|", "|167=MLEG|");
        assertThat(desk.parent().symbol()).isEqualTo("ESH6-ESM6");
    }

    @Test
    void aSpreadsCancelMayRepeatTheSymbolThatStoodInForItsLegs() {
        ask("35=AB|11=P|55=CALENDAR|555=2|600=ESH6|624=1|600=ESM6|624=2" + TERMS);

        assertThat(ask("35=F|11=X|41=P|55=ESM6|54=1")).contains("35=9", "Symbol(55) names another contract");
        assertThat(ask("35=F|11=Y|41=P|55=CALENDAR|54=1")).contains("150=4");
    }

    @Test
    void aLiveOrderEndsByTheExpiryAndNoOtherIsTaken() {
        desk.now = MARCH_EXPIRY - Nanos.MINUTE;
        restartWith(INSTRUMENTS);
        ask("35=D|11=P|55=ESH6" + TERMS);

        desk.pass(60);

        assertThat(desk.parent().finished().outcome()).isEqualTo(Outcome.EXPIRED);
        assertThat(desk.parent().finished().timeNanos()).isLessThan(MARCH_EXPIRY);
        assertThat(ask("35=D|11=Q|55=ES|200=202603" + TERMS))
                .contains("150=8", "|103=4|", "ESH6 expired at 2026-03-20T13:30:00Z");
    }

    @Test
    void aLiveOrderIsCanceledIfItsSymbolComesToMeanAnotherMonth() {
        ask("35=D|11=P|55=ESH6" + TERMS);

        restartWith(List.of(listed("ESH6", "202606", "111", new Instrument.Future())));

        assertThat(desk.parent().finished().text()).isEqualTo("ESH6 is no longer configured as it was");
    }

    private void restartWith(List<Instrument> instruments) {
        desk.feedAnswers = false;
        desk.settings = EngineSettings.of(instruments, LimitTable.forAll(Limits.DEFAULT));
        desk.restartWith(List.of());
    }

    /** The last report that the request brings. */
    private String ask(String request) {
        try {
            desk.tell(OmsDecoder.decode(Desk.OMS, FixText.received(request), Duration.ofMinutes(2)));
        } catch (FieldNotFound | IncorrectTagValue | UnsupportedMessageType rejected) {
            throw new AssertionError(rejected);
        }
        return FixText.validated(new OmsEncoder(true).encode(Iterables.getLast(desk.reports)), FixText.PUBLISHED) + "|";
    }

    private static Instrument future(String symbol, String product, String maturity, String exchange) {
        return Instrument.future(symbol, Desk.TICK, 750.0, Desk.VENUE)
                .withNames(new InstrumentNames(product, maturity, exchange, "", "", "", ""));
    }

    private static Instrument listed(String symbol, String maturity, String id, Instrument.Kind kind) {
        return new Instrument(symbol, Desk.TICK, BigDecimal.ONE, 1, 750.0, 23, Desk.VENUE, kind)
                .withNames(new InstrumentNames("ES", maturity, "CME", id, "8", "", ""))
                .withQuotation(new Quotation(BigDecimal.ONE, PriceFormat.DECIMAL, "USD"));
    }
}
