package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.spec.FixVersion;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quickfix.MemoryStore;

class SessionContractsTest {
    private static final String LISTED = """
            symbol,tick_size,product,maturity,security_id,security_id_source,venue_symbol,feed_symbol,price_factor
            ES,0.25,EP,202603,111,8,F.US.EPH26,EP.H6,0.01
            """;

    @TempDir
    Path folder;

    @Test
    void theVenueTakesAndGivesItsOwnNamesAndPriceUnits() throws Exception {
        SimFixture fixture = new SimFixture(folder, LISTED);
        String buy = "|54=1|40=2|60=20260105-15:00:00|38=1|44=10000";
        try (SimServer sim = fixture.startTape("");
                StockClient client = new StockClient(fixture.venue())) {
            client.send("D", "11=A|55=ES" + buy);
            client.expect("11=A|150=8|103=1");
            client.send("D", "11=B|55=F.US.EPH26|200=202606" + buy);
            client.expect("11=B|150=8|103=1|200=202606");
            client.send("D", "11=C|55=F.US.EPH26" + buy);
            client.expect("11=C|150=0|55=F.US.EPH26|48=111|22=8|200=202603|44=10000");
            client.expect("11=C|150=F|31=10000|6=10000");

            assertThat(sim.fills().values())
                    .singleElement()
                    .satisfies(fill -> assertThat(fill.priceTicks()).isEqualTo(400));
        }
    }

    @Test
    void soDoesTheFeedAndTheRouterReadsItBack() throws Exception {
        SimFixture fixture = new SimFixture(folder, LISTED);
        FeedDecoder router =
                new FeedDecoder(fixture.config.instruments(), fixture.feed().feed(), FixVersion.FIX_44, 1000);
        try (SimServer sim = fixture.startTape("");
                StockClient client = new StockClient(fixture.feed(), new MemoryStore(), false)) {
            router.subscribe().forEach(client::send);
            String snapshot = client.expect("35=W|55=EP.H6|48=111|200=202603|270=9975");
            Book book = new Book();
            router.decode(snapshot.replace('|', '\u0001'), 0)
                    .forEach(input -> book.apply(((FeedInput.Update) input).changes()));

            assertThat(book.side(Side.BUY).priceTicks(0)).isEqualTo(399);
            client.expect("35=f|55=EP.H6|325=Y");
            client.send("e", "324=Q|55=EP.H6|263=0");
            client.expect("35=f|324=Q|48=111|326=17");
            assertThat(sim.fills()).isEmpty();
        }
    }
}
