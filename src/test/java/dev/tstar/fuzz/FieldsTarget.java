package dev.tstar.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.NameComparison;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.codec.oms.OmsDecoder;
import dev.tstar.fix.codec.venue.ChildContracts;
import dev.tstar.fix.codec.venue.VenueDecoder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.FixVersion;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.UnsupportedMessageType;

/** FIX fields, as the decoders of an OMS, a venue and a feed read them. Each line is a message, with bars. */
final class FieldsTarget implements FuzzTarget {
    private static final SessionConfig VENUE = SessionText.venue();
    private static final Instrument ES = Instrument.future("ES", TickSize.of("0.25"), null, "EXCH");
    private static final String SNAPSHOT =
            "35=W|55=ES|83=1|268=2|269=0|278=a|270=5000|271=9|290=1|269=1|278=b|270=5000.25|271=7|290=1\n";

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "35=D|11=A|1=X|55=ES|167=FUT|200=202703|202=0|541=20270319|54=1|38=10|40=2|44=5000.25|847=1008|126=20270101-10:00:00",
                        "35=G|11=B|41=A|48=1|22=8|54=1|38=5|40=1|957=1|958=Gamma|959=6|960=-1.5|848=Drift=2;Slippage=1",
                        "35=AB|11=C|54=2|38=1|40=1|847=1000|555=2|600=ES|610=202703|623=1|624=1|600=NQ|624=2",
                        "35=D|43=Y|52=20270101-10:00:00|122=20270101-09:00:00.123|11=A|55=ES|54=1|38=1|40=1|847=2|849=0.1",
                        "35=q|11=M|530=1|55=ES|54=1\n35=AF|584=S|585=7\n35=H|11=A|790=Q\n35=F|11=X|41=A",
                        "35=8|11=C1|37=O|17=E|150=F|39=1|55=ES|54=1|38=9|44=5000|32=2|31=5000|14=2|151=7|6=5000|851=1",
                        "35=8|11=C1|17=F|19=E|150=H|39=0\n35=9|11=C2|41=C1|39=2|434=1|102=0\n35=j|45=3|372=D|380=1|95=3|96=a|b",
                        SNAPSHOT
                                + "35=X|268=2|279=1|269=0|278=a|55=ES|270=5000|271=3|290=1|83=2|279=0|269=2|270=5000|271=6|2446=2|83=3",
                        SNAPSHOT
                                + "35=X|268=1|279=2|269=1|278=b|55=ES|270=5000.25|290=1\n35=f|55=ES|326=2|1148=4000|1149=6000")
                .map(text -> text.getBytes(ISO_8859_1))
                .toList();
    }

    @Override
    public boolean parse(byte[] input, Path folder) {
        List<String> bodies = new String(input, ISO_8859_1).lines().toList();
        boolean taken = false;
        for (BookKeying keying : BookKeying.values()) {
            FeedDecoder feed = new FeedDecoder(List.of(ES), FeedOptions.standard(keying, 0), FixVersion.FIX_44, 1000);
            feed.subscribe();
            for (String body : bodies) {
                taken |= !feed.decode(FixText.received(body).toRawString(), 0).isEmpty();
            }
        }
        VenueDecoder venue = new VenueDecoder(VENUE, ChildContracts.NONE);
        for (String body : bodies) {
            taken |= venue.decode(FixText.received(body)).isPresent() | isRequest(body);
        }
        return taken;
    }

    private static boolean isRequest(String body) {
        try {
            ClientInput request = OmsDecoder.decode("OMS", FixText.received(body), Duration.ofMinutes(1));
            ContractName name = request instanceof ClientInput.NewOrder order
                    ? order.order().name()
                    : ContractName.NONE;
            new NameComparison(name, ES).contradiction();
            return !(request instanceof ClientInput.BadOrder || request instanceof ClientInput.BadAmend);
        } catch (FieldNotFound | IncorrectTagValue | UnsupportedMessageType rejected) {
            return false;
        }
    }
}
