package dev.tstar.research.sim.gateway;

import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;

/** The ids in the simulator's reports, which are unique across its sessions. */
final class SimIds {
    /** Part of every id, since a router remembers those of an earlier run. */
    private final String run = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private long reportCount;

    String execId(Execution execution) {
        return run + "-T" + execution.number();
    }

    String nextExecId() {
        return run + "-" + ++reportCount;
    }

    String orderId(OrderState order) {
        return run + "-" + order.orderId();
    }
}
