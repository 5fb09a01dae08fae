package dev.tstar.cli.demo;

import dev.tstar.cli.send.Instruction;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.List;
import java.util.SplittableRandom;

/** An endless run of varied orders, of the kinds that a desk would see. */
final class OrderMix {
    private static final AlgoParams ARRIVAL = AlgoParams.of(Algo.ARRIVAL).with(Parameter.MAX_DURATION, "5");
    private static final List<AlgoParams> STYLES = List.of(
            ARRIVAL,
            AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "3"),
            ARRIVAL.with(Parameter.GAMMA, "-3.14"),
            ARRIVAL.with(Parameter.GAMMA, "3.14"),
            AlgoParams.of(Algo.POV)
                    .with(Parameter.MAX_DURATION, "2")
                    .with(Parameter.PARTICIPATION_RATE, "0.1")
                    .with(Parameter.END_POLICY, "X"),
            ARRIVAL.with(Parameter.PASSIVE, "N"),
            ARRIVAL.with(Parameter.PARTICIPATION_RATE, "0.2"));
    private static final List<String> ACCOUNTS = List.of("ALPHA", "BETA", "OMEGA");

    private static final int ORDERS_PER_PAIR = 4;

    private final List<Instrument> instruments;
    private final long typicalQty;
    private final SplittableRandom random = new SplittableRandom(1);
    private int count;

    OrderMix(List<Instrument> instruments, long typicalQty) {
        this.instruments = instruments;
        this.typicalQty = typicalQty;
    }

    static Instruction list(String listId, List<OrderRequest> legs) {
        return new Instruction.SendList(
                listId,
                legs.stream()
                        .map(leg -> new Instruction.Send(listId + "-" + leg.symbol(), leg))
                        .toList());
    }

    Instruction next() {
        AlgoParams style = STYLES.get(count++ % STYLES.size());
        long qty = Math.min(Demo.MAX_QTY, Math.max(1, Math.round(typicalQty * random.nextInt(2, 16) / 10.0)));
        Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
        List<String> futures = instruments.stream()
                .filter(each -> each.kind() instanceof Instrument.Future)
                .map(Instrument::symbol)
                .toList();
        if (count % ORDERS_PER_PAIR == 0 && futures.size() > 1) {
            return pair(futures, side, qty);
        }
        return new Instruction.Send(
                "DEMO-" + count,
                new OrderRequest(pick(instruments).symbol(), side, qty, null, pick(ACCOUNTS), style, false, List.of()));
    }

    /** A basket and a legged spread, in turn. */
    private Instruction pair(List<String> futures, Side side, long qty) {
        if (count / ORDERS_PER_PAIR % 2 == 1) {
            return list(
                    "DEMO-" + count,
                    List.of(
                            OrderRequest.of(futures.get(0), side, qty, ARRIVAL),
                            OrderRequest.of(futures.get(1), side.opposite(), qty, ARRIVAL)));
        }
        List<OrderRequest.Leg> legs = List.of(
                new OrderRequest.Leg(futures.get(0), Side.BUY), new OrderRequest.Leg(futures.get(1), Side.SELL));
        return new Instruction.Send(
                "DEMO-" + count,
                new OrderRequest(
                        ContractName.NO_SYMBOL,
                        side,
                        qty,
                        null,
                        pick(ACCOUNTS),
                        ARRIVAL.with(Parameter.LEGGED, "Y"),
                        true,
                        legs));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
