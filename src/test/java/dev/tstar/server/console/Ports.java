package dev.tstar.server.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Ports below those that a system hands out by itself, so that no other socket is given one before it is used. */
public final class Ports {
    private static final int FIRST = 12_000;
    private static final int COUNT = 20_000;

    /** Builds that run side by side start far apart. */
    private static int next = Math.floorMod(ProcessHandle.current().pid() * 7_919, COUNT);

    private Ports() {}

    /** Free on loopback just now, and not given twice. */
    public static synchronized int free() {
        for (int tries = 1; ; tries++) {
            try (ServerSocket socket = new ServerSocket(FIRST + next++ % COUNT, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                if (!(e instanceof BindException) || tries == COUNT) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}
