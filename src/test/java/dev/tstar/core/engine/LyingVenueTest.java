package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.VENUE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.fix.codec.oms.OmsEncoder;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A venue that answers at once with nonsense. Nothing can be promised of its fills, but the engine must neither throw
 * nor spin, its reports must add up, and an operator must be able to end every parent.
 */
class LyingVenueTest {
    private static final long SEEDS = Long.getLong("seeds", 300);

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void whateverItSaysTheBooksAddUpAndEveryParentCanBeEnded() {
        for (long seed = 0; seed < SEEDS; seed++) {
            try {
                new Story(new Random(seed)).run();
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }

    private static final class Story {
        private static final int MAX_REQUESTS_AT_ONE_INSTANT = 2_000;

        private final Desk desk = new Desk();
        private final Random random;
        /** It has one answer to each kind of request, and so can be drawn into a loop. */
        private final Map<VenueRequest.Kind, String> habits = new EnumMap<>(VenueRequest.Kind.class);

        private int answered;
        private int ids;

        Story(Random random) {
            this.random = random;
            for (VenueRequest.Kind kind : VenueRequest.Kind.values()) {
                habits.put(kind, nonsense());
            }
        }

        void run() {
            for (int step = 0; step < 60; step++) {
                act();
                answer();
            }
            desk.tell(new ClientInput.MassCancel(Desk.OMS, "M", '7', null, null, null));
            desk.pass(45);
            parents()
                    .forEach(parent ->
                            desk.tell(new OperatorInput.OnParent("desk", parent.id(), OperatorInput.Action.WRITE_OFF)));

            Ledger ledger = desk.engine.ledger();
            assertThat(ledger.liveParentCount()).as("live parents").isZero();
            assertThat(desk.engine.hasOpenChildren()).as("open children").isFalse();
            assertThat(new Ledger(ledger.state()).state()).isEqualTo(ledger.state());
            for (Side side : Side.values()) {
                assertThat(ledger.position(Desk.OMS, ES).workingQty(side)).isZero();
            }
            parents().forEach(this::checkReports);
        }

        private void act() {
            Parent parent = parents().isEmpty() ? null : oneOf(parents());
            switch (parent == null ? 0 : random.nextInt(16)) {
                case 0 -> desk.send("P" + ++ids, order(oneOf(List.of(Side.values()))));
                case 1, 2 -> desk.amend("A" + ++ids, parent.clOrdId(), order(parent.side()));
                case 3 ->
                    desk.tell(new OperatorInput.OnParent(
                            "desk", parent.id(), oneOf(List.of(OperatorInput.Action.values()))));
                case 4 ->
                    oneOf(List.<Runnable>of(
                                    desk::restart,
                                    () -> desk.cancel("X" + ++ids, parent.clOrdId()),
                                    () -> desk.tell(new VenueInput.Up(VENUE))))
                            .run();
                case 5, 6, 7, 8 -> desk.pass(6 * random.nextDouble());
                default -> {
                    if (!desk.requests.isEmpty()) {
                        int back = random.nextInt(Math.min(6, desk.requests.size()));
                        say(nonsense(), desk.requests.get(desk.requests.size() - 1 - back));
                    }
                }
            }
        }

        private void answer() {
            for (int count = 0; answered < desk.requests.size(); count++) {
                VenueRequest request = desk.requests.get(answered++);
                assertThat(count).as("requests at one instant; %s", habits).isLessThan(MAX_REQUESTS_AT_ONE_INSTANT);
                say(habits.get(request.kind()), request);
            }
        }

        private void say(String fields, VenueRequest request) {
            desk.hear(fields.replace("NEW", "E" + ++ids) + "|11=" + request.clOrdId());
        }

        private String nonsense() {
            if (random.nextInt(6) == 0) {
                return pick("35=9", "35=9|102=1", "35=0");
            }
            return "35=8" + field(150, "0", "0", "F", "F", "F", "G", "H", "4", "5", "5", "8", "D", "I", "I", "Z")
                    + field(39, "0", "0", "1", "1", "2", "4", "8", "C")
                    + field(37, "V", "NONE")
                    + field(17, "A", "B", "C", "NEW", "NEW")
                    + field(19, "A", "B", "C")
                    + qtyField(32)
                    + qtyField(14)
                    + qtyField(38)
                    + qtyField(151)
                    + field(31, "1000", "1000", "1001", "1000.3", "0", "-999999999999999")
                    + field(6, "1000", "0", "999999999999999");
        }

        private String qtyField(int tag) {
            return field(
                    tag, "0", "1", "5", "10", "20", "30", "60", "100", random.nextInt(9) == 0 ? "999999999999" : "2");
        }

        private String field(int tag, String... values) {
            return random.nextInt(8) == 0 ? "" : "|" + tag + "=" + pick(values);
        }

        private OrderRequest order(Side side) {
            Long limit = random.nextBoolean() ? null : Long.valueOf(side == Side.BUY ? BID : ASK);
            return Desk.order(ES, side, 10 + random.nextInt(300), limit, Desk.twap(0.2 + random.nextDouble()));
        }

        /** As an OMS would that keeps its own list of fills. */
        private void checkReports(Parent parent) {
            Map<String, Long> fills = new HashMap<>();
            for (ClientMessage message : desk.reports) {
                if (message instanceof Execution report && report.order().equals(parent.accepted())) {
                    new OmsEncoder(true).encode(report);
                    ClientMessage.Trade trade = report.trade();
                    if (trade != null && trade.execRefId() != null) {
                        assertThat(fills.remove(trade.execRefId()))
                                .as("the fill named by %s", report)
                                .isNotNull();
                    }
                    if (trade != null && report.execType() != ExecType.TRADE_CANCEL) {
                        assertThat(fills.put(report.execId(), trade.qty())).isNull();
                    }
                    assertThat(report.cumQty()).as("CumQty of %s", report).isEqualTo(sum(fills));
                }
            }
            assertThat(parent.filledQty()).isEqualTo(sum(fills));
        }

        private static long sum(Map<String, Long> fills) {
            return fills.values().stream().mapToLong(Long::longValue).sum();
        }

        private List<Parent> parents() {
            return List.copyOf(desk.engine.ledger().parents());
        }

        private String pick(String... values) {
            return oneOf(List.of(values));
        }

        private <T> T oneOf(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
