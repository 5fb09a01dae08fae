package dev.tstar.journal.postgres;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;

/** The network between one server and the test database, which a test can hold up or break. */
final class DatabaseProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<Socket> toDatabase = new CopyOnWriteArrayList<>();
    private final int databasePort = TestDatabase.shared().port();

    /** Bytes pass only while the permit is free. */
    final Semaphore requests = new Semaphore(1, true);

    final Semaphore replies = new Semaphore(1, true);

    private volatile boolean silent;

    DatabaseProxy() throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                Socket database = new Socket(InetAddress.getLoopbackAddress(), databasePort);
                sockets.addAll(List.of(client, database));
                toDatabase.add(database);
                inBackground(() -> pump(client, database, requests));
                inBackground(() -> pump(database, client, replies));
            }
        });
    }

    String reroute(String url) {
        return url.replace(":" + databasePort + "/", ":" + listener.getLocalPort() + "/");
    }

    /** The database sees its connections close, and the server hears nothing more. */
    void closeAtDatabaseOnly() throws IOException {
        silent = true;
        for (Socket socket : toDatabase) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private Void pump(Socket from, Socket to, Semaphore gate) throws IOException {
        to.setTcpNoDelay(true);
        try {
            InputStream in = from.getInputStream();
            OutputStream out = to.getOutputStream();
            byte[] buffer = new byte[8192];
            for (int count; (count = in.read(buffer)) > 0; ) {
                gate.acquireUninterruptibly();
                gate.release();
                out.write(buffer, 0, count);
            }
        } finally {
            if (!silent) {
                from.close();
                to.close();
            }
        }
        return null;
    }

    private static void inBackground(Callable<Void> job) {
        Thread thread = new Thread(new FutureTask<>(job));
        thread.setDaemon(true);
        thread.start();
    }
}
