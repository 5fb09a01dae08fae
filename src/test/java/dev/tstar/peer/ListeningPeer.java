package dev.tstar.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;

/** A peer that the server connects to, on a free loopback port. */
public class ListeningPeer extends Peer {
    private final ServerSocket listener;
    private final AtomicInteger connections = new AtomicInteger();
    private volatile boolean open = true;

    ListeningPeer(String compId, ServerSocketFactory sockets) {
        super(compId);
        try {
            listener = sockets.createServerSocket(0, 10, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(this::accept, compId + " listener");
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return listener.getLocalPort();
    }

    public int connectionCount() {
        return connections.get();
    }

    /** Drops the link, and hangs up on the server until {@link #comeBack}. */
    public void goAway() {
        open = false;
        drop();
    }

    public void comeBack() {
        open = true;
    }

    @Override
    public void close() {
        try {
            listener.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        super.close();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                connections.incrementAndGet();
                if (open) {
                    attach(socket);
                } else {
                    socket.close();
                }
            } catch (IOException closed) {
                // Either the listener or one connection; the loop tells which.
            }
        }
    }
}
