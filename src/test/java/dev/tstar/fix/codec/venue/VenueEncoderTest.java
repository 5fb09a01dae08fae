package dev.tstar.fix.codec.venue;

import static dev.tstar.fix.codec.FixText.PUBLISHED;
import static dev.tstar.fix.codec.FixText.STOCK;
import static dev.tstar.fix.codec.FixText.validated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueRequest.Kind;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.FixVersion;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quickfix.Message;

class VenueEncoderTest {
    private static final Fact.ParentAccepted PARENT = new Fact.ParentAccepted(
            0,
            "P1",
            "OMS",
            "A",
            new Contract("ES", TickSize.of("0.1"), BigDecimal.ONE, 1, "EXCH"),
            Side.SELL,
            "ACC",
            false,
            new Terms(10, null, null, 0, 1, AlgoParams.NONE));
    private static final Instrument NAMED = Instrument.future("ES", TickSize.of("0.1"), null, "EXCH")
            .withNames(new InstrumentNames("ES", "202703", "CME", "ESH7", "8", "", ""))
            .withQuotation(new Quotation(new BigDecimal("0.01"), PriceFormat.DECIMAL, "USD"));

    @ParameterizedTest
    @CsvSource({
        "NEW, 35=D|1=ACC|11=C2|21=1|38=5|40=2|44=4500.2|54=2|55=ES|59=3|60=19700101-00:00:00.000",
        "REPLACE, 35=G|1=ACC|11=C2|21=1|37=V1|38=5|40=2|41=C1|44=4500.2|54=2|55=ES|59=0|60=19700101-00:00:00.000",
        "CANCEL, 35=F|1=ACC|11=C2|37=V1|38=5|41=C1|54=2|55=ES|60=19700101-00:00:00.000",
        "STATUS, 35=H|1=ACC|11=C2|37=V1|54=2|55=ES|790=S1"
    })
    void childrenAreStockFix(Kind kind, String text) {
        assertThat(validated(encode(kind), STOCK)).isEqualTo(text);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void regulatoryTagsGoWhereTheyBelong(Kind kind) {
        Message message = encode(
                kind,
                "OperatorID=ANN",
                "ManualOrderIndicator=N",
                "CustOrderHandlingInst=Y",
                "SelfMatchPreventionID=123",
                "SelfMatchPreventionInstruction=O");

        assertThat(validated(message, PUBLISHED)).contains("|1028=N", "|11=C2|");
        assertThat(message.getHeader().getOptionalString(50)).contains("ANN");
        assertThat(message.isSetField(7928)).isEqualTo(kind == Kind.NEW || kind == Kind.REPLACE);
    }

    @ParameterizedTest
    @EnumSource(FixVersion.class)
    void everyRequestIsValidInEachVersion(FixVersion version) {
        VenueEncoder encoder =
                new VenueEncoder(SessionText.venue("BeginString=" + version.beginString()), List.of(NAMED));

        for (Kind kind : Kind.values()) {
            assertThat(validated(encoder.encode(request(kind)), version))
                    .contains("|22=8|", "|48=ESH7|", "|167=FUT|200=202703|207=CME");
        }
    }

    @Test
    void aPriceIsInTheVenuesUnits() {
        Message order = new VenueEncoder(SessionText.venue(), List.of(NAMED)).encode(request(Kind.NEW));

        assertThat(order.getOptionalString(44)).contains("450020");
    }

    @ParameterizedTest
    @CsvSource({
        "Account=HOUSE, ACC, ACC",
        "Account=HOUSE, , HOUSE",
        "Account.ACC=17, ACC, 17",
        "Account.ACC=17, OTHER, OTHER",
        "Account.ACC=17, , ",
        "Account.*=POOL, OTHER, POOL",
        "Account.*=POOL, , POOL"
    })
    void anAccountIsMappedOrFilledIn(String setting, String omsAccount, String venueAccount) {
        assertThat(SessionText.venue(setting).venue().accounts().atVenue(omsAccount))
                .isEqualTo(venueAccount);
    }

    private static Message encode(Kind kind, String... settings) {
        return new VenueEncoder(SessionText.venue(settings), List.of()).encode(request(kind));
    }

    private static VenueRequest request(Kind kind) {
        return new VenueRequest(0, kind, PARENT, "C2", "C1", "V1", 45_002, 5, kind == Kind.NEW, "S1");
    }
}
