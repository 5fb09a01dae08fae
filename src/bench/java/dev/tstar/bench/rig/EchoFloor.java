package dev.tstar.bench.rig;

import dev.tstar.bench.baseline.EchoServer;
import dev.tstar.journal.Durability;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The least that any server could take: a tick that another process sends straight back. */
public final class EchoFloor implements AutoCloseable {
    private final Loop loop;
    private final ServerJvm jvm = new ServerJvm();
    private final BenchPeer peer;
    private final Deque<Long> dueNanos = new ArrayDeque<>();
    private Latency latency = new Latency();

    public EchoFloor(Loop loop, Durability durability) throws IOException {
        this.loop = loop;
        peer = new BenchPeer(loop, "FEED", (tick, readNanos) -> latency.record(dueNanos.remove(), readNanos));
        jvm.start(List.of(), ServerJvm.main(EchoServer.class, jvm.folder, durability, peer.listen()));
        loop.await("the echo", peer::isConnected);
    }

    public Latency ticks(Pace pace) {
        latency = new Latency();
        long startNanos = System.nanoTime();
        for (int cycle = 1; cycle <= pace.cycles(); cycle++) {
            long nanos = startNanos + cycle * pace.periodNanos();
            loop.runUntil(nanos, () -> !dueNanos.isEmpty());
            dueNanos.add(nanos);
            peer.send("X", BenchFeed.bargainTick(0));
        }
        loop.await("every echo", dueNanos::isEmpty);
        return latency;
    }

    @Override
    public void close() throws IOException {
        try (jvm) {
            peer.close();
        }
    }
}
