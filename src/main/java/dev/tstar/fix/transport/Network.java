package dev.tstar.fix.transport;

import com.google.common.net.HostAndPort;
import dev.tstar.fix.config.SessionConfig;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.SingleThreadEventExecutor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * The trading thread and its sockets. A message is read, acted on and answered on this one thread, so nothing needs a
 * lock and nothing waits for another thread to wake. Slow work (name look-ups, handshakes, hashing) is done aside.
 */
public final class Network implements AutoCloseable {
    private static final int CONNECT_MILLIS = 5_000;

    static {
        // A debugging aid, which takes a stack trace for one buffer in 128. Netty's own property brings it back.
        if (System.getProperty("io.netty.leakDetection.level") == null) {
            ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        }
    }

    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("trading", true), NioIoHandler.newFactory());
    private final ExecutorService lookUps = Executors.newCachedThreadPool(new DefaultThreadFactory("look-up", true));

    /** One thread, so that a flood of logons cannot take every core. */
    private final ExecutorService cryptography =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("logon", true));

    /** An open port. {@code stop} closes it, and leaves its connections open. */
    public record Listening(int port, Runnable stop) {}

    public ScheduledExecutorService thread() {
        return loop.next();
    }

    /** Hands a result back to the trading thread. Once that has ended, no one wants it. */
    public void execute(Runnable task) {
        try {
            loop.execute(() -> {
                try {
                    task.run();
                } catch (RuntimeException | Error fault) {
                    reportUncaught(fault);
                }
            });
        } catch (RejectedExecutionException ended) { // The network is closed.
        }
    }

    /** Netty would only log a fault in a task, or an {@link Error} in reading. The handler runs on the trading thread. */
    public void onUncaughtFault(Consumer<Throwable> handler) {
        execute(() -> Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> handler.accept(fault)));
    }

    /** Where the trading thread is, for the report of a stall. */
    public StackTraceElement[] tradingStack() {
        return ((SingleThreadEventExecutor) loop.next()).threadProperties().stackTrace();
    }

    /** Passes a fault to the handler given to {@link #onUncaughtFault}. Call it on the trading thread. */
    public static void reportUncaught(Throwable fault) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, fault);
    }

    public Executor cryptography() {
        return cryptography;
    }

    /** Blocks, so it is not for the trading thread. Gives the port, which the system chooses if it was 0. */
    public Listening listen(SocketOptions endpoint, Consumer<Connection> accepted) throws IOException {
        SessionConfig session = endpoint.session();
        TlsEngines tls = endpoint.tls();
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(whenOpen(channel -> {
                    endpoint.configure(channel);
                    if (tls != null) {
                        channel.pipeline().addLast(new SslHandler(tls.forServer(), cryptography));
                    }
                    accepted.accept(new Connection(channel));
                }))
                .bind(session.host(), session.port())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + HostAndPort.fromParts(session.host(), session.port()) + " for "
                            + session.targetCompId() + ": " + Connection.describe(bound.cause())
                            + "; stop whatever holds the port, or change SocketAcceptPort (" + session.place() + ")",
                    bound.cause());
        }
        return new Listening(
                ((InetSocketAddress) bound.channel().localAddress()).getPort(),
                () -> bound.channel().close().addListener(done -> {}));
    }

    /** Calls one of the two back on the trading thread, once any TLS handshake is over. */
    public void dial(
            SocketOptions endpoint, HostAndPort server, Consumer<Connection> connected, Consumer<String> failed) {
        lookUps.execute(() -> {
            InetSocketAddress remote = new InetSocketAddress(server.getHost(), server.getPort());
            InetSocketAddress local = endpoint.localAddress();
            execute(
                    remote.isUnresolved()
                            ? () -> failed.accept("the name does not resolve")
                            : () -> connect(endpoint, remote, local, connected, failed));
        });
    }

    /** Closes every socket, and returns once the trading thread has ended. */
    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        lookUps.shutdownNow();
        cryptography.shutdownNow();
    }

    private void connect(
            SocketOptions endpoint,
            InetSocketAddress remote,
            InetSocketAddress local,
            Consumer<Connection> connected,
            Consumer<String> failed) {
        ChannelFuture attempt = new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .option(ChannelOption.SO_REUSEADDR, local.getPort() != 0)
                .handler(whenOpen(endpoint::configure))
                .connect(remote, local);
        attempt.addListener(done -> {
            if (!done.isSuccess()) {
                failed.accept(Connection.describe(done.cause()));
                return;
            }
            SocketChannel channel = (SocketChannel) attempt.channel();
            Connection connection = new Connection(channel);
            TlsEngines tls = endpoint.tls();
            if (tls == null) {
                connected.accept(connection);
                return;
            }
            SslHandler handler = new SslHandler(tls.forClient(remote), cryptography);
            channel.pipeline().addFirst(handler);
            handler.handshakeFuture().addListener(handshake -> {
                if (handshake.isSuccess()) {
                    connected.accept(connection);
                } else {
                    connection.abort();
                    failed.accept("TLS: " + Connection.describe(handshake.cause()));
                }
            });
        });
    }

    private static ChannelHandler whenOpen(Consumer<SocketChannel> setUp) {
        return new ChannelInitializer<SocketChannel>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                setUp.accept(channel);
            }
        };
    }
}
