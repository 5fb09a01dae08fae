package dev.tstar.research.sim;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Refusal;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import dev.tstar.research.sim.scenario.Kind;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.research.sim.scenario.Twist;
import dev.tstar.text.BadInputException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An exchange with a living market, seen through the faults of a scenario. */
public final class Simulator implements AutoCloseable {
    private static final List<Kind> OUTAGES = List.of(Kind.VENUE_DISCONNECT, Kind.FEED_DISCONNECT);

    private final Scenario scenario;
    private final long startNanos;
    private final List<String> symbols;
    private final Listener listener;
    private final SplittableRandom luck;
    private final Exchange exchange = new Exchange(new Outgoing());
    private final Flow flow;
    private final EventQueue timers = new EventQueue();
    private final EventQueue.Line requests = timers.new Line();
    private final EventQueue.Line reports = timers.new Line();
    private final EventQueue.Line feed = timers.new Line();
    private final Set<Condition> conditions = new HashSet<>();
    private final Map<Long, Execution> fills = new LinkedHashMap<>();
    private long nowNanos;

    /** Throws a {@link BadInputException}, now or later, if a tape cannot be played. */
    public Simulator(List<Instrument> configured, SimSettings settings, Listener listener) {
        this.listener = listener;
        scenario = settings.scenario();
        startNanos = settings.startNanos();
        nowNanos = startNanos;
        symbols = settings.listed(configured).stream().map(Instrument::symbol).toList();
        SplittableRandom random = new SplittableRandom(settings.seed());
        luck = random.split();
        Replay replay = settings.replay();
        for (Twist twist : scenario.twists()) {
            if (replay != null && twist.kind().shapesMarket()) {
                throw twist.place().fault(twist.kind().heading() + " needs synthetic markets; it cannot alter a tape");
            }
        }
        flow = replay == null
                ? new SyntheticFlow(exchange, configured, scenario, startNanos, random)
                : new TapeFlow(exchange, replay, startNanos);
        timers.add(startNanos, this::followScenario);
    }

    public void submit(long timeNanos, String member, Request request) {
        advance(timeNanos);
        requests.send(after(Kind.LATENCY), () -> receive(member, request));
        advance(timeNanos);
    }

    /** Plays everything due up to this time. How the caller divides time into calls makes no difference. */
    public void advance(long timeNanos) {
        for (long next = nextWakeNanos(); next <= timeNanos && next != Nanos.NEVER; next = nextWakeNanos()) {
            nowNanos = Math.max(nowNanos, next);
            exchange.advance(nowNanos);
            if (timers.nextNanos() == next) {
                timers.runNext();
            } else if (flow.nextNanos() == next) {
                flow.step();
            }
        }
        nowNanos = Math.max(nowNanos, timeNanos);
    }

    public long nextWakeNanos() {
        return Math.min(timers.nextNanos(), Math.min(flow.nextNanos(), exchange.nextWakeNanos()));
    }

    public long nowNanos() {
        return nowNanos;
    }

    /** After this the books stay as the tape left them. */
    public boolean hasTapeEnded() {
        return flow.nextNanos() == Nanos.NEVER;
    }

    /** An order as the exchange has it now; null if it knows none. */
    public @Nullable OrderState order(String member, String clOrdId) {
        return exchange.state(member, clOrdId);
    }

    /** Every fill that stands, whether or not its report has reached the member. */
    public List<Execution> fills() {
        return List.copyOf(fills.values());
    }

    @Override
    public void close() {
        flow.close();
    }

    private void receive(String member, Request request) {
        if (!(request instanceof Request.New order) || exchange.state(member, order.clOrdId()) != null) {
            exchange.submit(nowNanos, member, request);
        } else if (strike(Kind.REJECT, order.symbol()).isPresent()) {
            send(member, new Report.Rejected(order, Refusal.SCENARIO, null));
        } else if (strike(Kind.NO_ANSWER, order.symbol()).isEmpty()) {
            exchange.enter(
                    member,
                    order,
                    strike(Kind.PARTIAL_FILL, order.symbol()).map(Twist::amount).orElse(1.0));
        }
    }

    private void send(String member, Report report) {
        reports.send(after(Kind.LATENCY), () -> listener.report(member, report));
    }

    private void book(String member, Report.Filled fill) {
        Execution execution = fill.execution();
        fills.put(execution.number(), execution);
        send(member, fill);
        strike(Kind.DUPLICATE_FILL, execution.symbol())
                .ifPresent(twist ->
                        later(twist, () -> reports.send(after(Kind.LATENCY), () -> listener.repeat(member, fill))));
        strike(Kind.BUST, execution.symbol())
                .ifPresent(twist -> later(twist, () -> {
                    fills.remove(execution.number());
                    exchange.bust(execution);
                }));
    }

    private void followScenario() {
        for (String symbol : symbols) {
            follow(new Condition(Kind.HALT, symbol));
            follow(new Condition(Kind.FEED_GAP, symbol));
        }
        OUTAGES.forEach(outage -> follow(new Condition(outage, null)));
        if (flow instanceof SyntheticFlow synthetic) {
            synthetic.reshape(nowNanos - startNanos);
        }
        long edgeNanos = scenario.nextEdgeNanos(nowNanos - startNanos);
        if (edgeNanos != Nanos.NEVER) {
            timers.add(startNanos + edgeNanos, this::followScenario);
        }
    }

    private void follow(Condition condition) {
        String symbol = condition.symbol();
        boolean holds = inForce(condition.kind(), symbol).findAny().isPresent();
        if (!(holds ? conditions.add(condition) : conditions.remove(condition))) {
            return;
        }
        if (symbol == null) {
            listener.changed(condition, holds);
            return;
        }
        feed.send(after(Kind.FEED_LATENCY), () -> listener.changed(condition, holds));
        if (condition.kind() == Kind.HALT) {
            exchange.setHalted(symbol, holds);
        }
    }

    private Optional<Twist> strike(Kind kind, String symbol) {
        return inForce(kind, symbol)
                .filter(twist -> luck.nextDouble() < twist.rate())
                .findFirst();
    }

    private void later(Twist twist, Runnable task) {
        timers.add(nowNanos + twist.delayNanos(), task);
    }

    private long after(Kind latency) {
        return nowNanos
                + inForce(latency, null)
                        .mapToLong(twist -> twist.delayNanos() + luck.nextLong(twist.jitterNanos() + 1))
                        .sum();
    }

    private Stream<Twist> inForce(Kind kind, @Nullable String symbol) {
        return scenario.inForce(kind, symbol, nowNanos - startNanos);
    }

    /** A halt or a feed gap in one instrument, or with no symbol, a link that is down. */
    public record Condition(Kind kind, @Nullable String symbol) {}

    /** Hears what members would. It must not call the simulator back, except to ask the time. */
    public interface Listener extends Exchange.Listener {
        /** A fill that has been reported before. */
        default void repeat(String member, Report.Filled fill) {
            report(member, fill);
        }

        /** Acting on a feed gap or a disconnection is the listener's part: reports and events keep coming. */
        default void changed(Condition condition, boolean holds) {}
    }

    private final class Outgoing implements Exchange.Listener {
        @Override
        public void report(String member, Report report) {
            if (report instanceof Report.Filled fill) {
                book(member, fill);
            } else if (report instanceof Report.Accepted ack) {
                strike(Kind.LATE_ACK, ack.order().symbol())
                        .ifPresentOrElse(twist -> later(twist, () -> send(member, ack)), () -> send(member, ack));
            } else {
                send(member, report);
            }
        }

        @Override
        public void publish(MarketEvent event) {
            feed.send(after(Kind.FEED_LATENCY), () -> listener.publish(event));
        }
    }
}
