package dev.tstar.server.console.http;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntFunction;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An HttpPort that servers on one machine take in turn, as they do when a standby has its leader's configuration. One
 * that finds it taken answers on a free port, and on this one too as soon as it can.
 */
final class SharedPort implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SharedPort.class);
    private static final Duration POLL = Duration.ofMillis(200);

    private final int port;
    private final CountDownLatch closed = new CountDownLatch(1);

    SharedPort(int port) {
        this.port = port;
    }

    /** {@code connectors} makes one for a given port. */
    ServerConnector connect(Server jetty, IntFunction<ServerConnector> connectors) {
        ServerConnector wanted = connectors.apply(port);
        if (opens(wanted)) {
            return wanted;
        }
        LOG.warn("HttpPort {} is taken, so the console has another port until it is free", port);
        Thread waiter = new Thread(() -> takeWhenFree(jetty, wanted), "console-port");
        waiter.setDaemon(true);
        waiter.start();
        return connectors.apply(0);
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void takeWhenFree(Server jetty, ServerConnector wanted) {
        while (!Uninterruptibles.awaitUninterruptibly(closed, POLL)) {
            if (jetty.isStarted() && opens(wanted)) {
                try {
                    jetty.addConnector(wanted);
                    wanted.start();
                    LOG.info("The console is now on port {} as well", port);
                } catch (Exception e) {
                    wanted.close();
                    LOG.error("The console cannot use port {}: {}", port, e.toString());
                }
                return;
            }
        }
    }

    private static boolean opens(ServerConnector connector) {
        try {
            connector.open();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
