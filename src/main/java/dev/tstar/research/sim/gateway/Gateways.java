package dev.tstar.research.sim.gateway;

import com.google.common.collect.Maps;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.Role;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.Simulator;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.scenario.Kind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import quickfix.field.BusinessRejectReason;
import quickfix.field.MsgType;

/** Joins a simulator to its sessions. One thread at a time may use it. */
final class Gateways implements Simulator.Listener {
    private final List<GatewaySession> links;
    private final Consumer<String> notices;
    private final Simulator simulator;
    private final SimIds ids = new SimIds();
    private final Map<String, PublishedBook> books = new HashMap<>();
    private final Map<String, OrderEntry> venues = new HashMap<>();
    private final Map<String, DepthFeed> feeds = new LinkedHashMap<>();
    private boolean toldOfTapeEnd;

    Gateways(List<Instrument> configured, SimSettings settings, List<GatewaySession> links, Consumer<String> notices) {
        this.links = links;
        this.notices = notices;
        Map<String, Instrument> instruments = Maps.uniqueIndex(settings.listed(configured), Instrument::symbol);
        instruments.forEach((symbol, instrument) -> books.put(symbol, new PublishedBook(instrument)));
        simulator = new Simulator(configured, settings, this);
        for (GatewaySession session : links) {
            SessionContracts contracts = new SessionContracts(instruments.values(), session.config());
            if (session.config().role() == Role.VENUE) {
                ExecutionReportWriter writer = new ExecutionReportWriter(contracts, ids, simulator::nowNanos);
                venues.put(session.member(), new OrderEntry(session, contracts, simulator, writer));
            } else {
                feeds.put(session.member(), new DepthFeed(session, contracts, books));
            }
        }
    }

    void advance(long nowNanos) {
        simulator.advance(nowNanos);
        if (!toldOfTapeEnd && simulator.hasTapeEnded()) {
            toldOfTapeEnd = true;
            notices.accept("the tape has ended; the books stay as it left them");
        }
    }

    long nowNanos() {
        return simulator.nowNanos();
    }

    long nextWakeNanos() {
        return simulator.nextWakeNanos();
    }

    void receive(GatewaySession session, String text) {
        if (!service(session).receive(text)) {
            Fields fields = Fields.of(text);
            // Two peers that rejected each other's rejects would never stop.
            if (!fields.is(MsgType.FIELD, MsgType.BUSINESS_MESSAGE_REJECT)) {
                session.reject(
                        fields,
                        BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE,
                        "This session does not take that MsgType(35)");
            }
        }
    }

    void loggedOn(GatewaySession session, boolean on) {
        notices.accept(session.config() + (on ? " logged on" : " disconnected"));
        if (!on) {
            service(session).loggedOut();
        } else if (service(session) instanceof OrderEntry venue) {
            venue.loggedOn();
        }
    }

    Map<String, Execution> fillsByExecId() {
        return Maps.uniqueIndex(simulator.fills(), ids::execId);
    }

    void close() {
        simulator.close();
    }

    @Override
    public void report(String member, Report report) {
        Objects.requireNonNull(venues.get(member)).report(report);
    }

    @Override
    public void repeat(String member, Report.Filled fill) {
        Objects.requireNonNull(venues.get(member)).repeat(fill);
    }

    @Override
    public void publish(MarketEvent event) {
        PublishedBook book = Objects.requireNonNull(books.get(event.symbol()));
        PublishedBook.Update update = book.apply(event.changes());
        feeds.values().forEach(feed -> feed.publish(book, update));
    }

    @Override
    public void changed(Simulator.Condition condition, boolean holds) {
        PublishedBook book = books.get(condition.symbol());
        notices.accept(condition.kind().heading()
                + (holds ? " begins" : " ends")
                + (book == null ? "" : " for " + condition.symbol()));
        if (book == null) {
            Role role = condition.kind() == Kind.VENUE_DISCONNECT ? Role.VENUE : Role.MARKET_DATA;
            links.stream()
                    .filter(session -> session.config().role() == role)
                    .forEach(session -> session.setDown(holds));
        } else if (condition.kind() == Kind.FEED_GAP) {
            book.setInGap(holds);
        } else {
            book.setHalted(holds);
            feeds.values().forEach(feed -> feed.publishStatus(book));
        }
    }

    private Service service(GatewaySession session) {
        Service venue = venues.get(session.member());
        return venue != null ? venue : Objects.requireNonNull(feeds.get(session.member()));
    }
}
