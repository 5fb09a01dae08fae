package dev.tstar.fix.transport;

import dev.tstar.fix.config.SessionConfig;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelOption;
import io.netty.channel.RecvByteBufAllocator;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A session's end of a socket: its options and its TLS keys. */
public final class SocketOptions {
    private static final int SMALLEST_READ_BYTES = 2048;

    private final SessionConfig session;
    private final @Nullable TlsEngines tls;

    public SocketOptions(SessionConfig session) throws IOException {
        this.session = session;
        tls = session.access().tls() ? new TlsEngines(session.quickfix()) : null;
    }

    SessionConfig session() {
        return session;
    }

    @Nullable
    TlsEngines tls() {
        return tls;
    }

    /** Where an initiator connects from. May look a name up. */
    InetSocketAddress localAddress() {
        String host = session.quickfix().get("SocketLocalHost");
        int port = Integer.parseInt(session.quickfix().getOrDefault("SocketLocalPort", "0"));
        return host == null ? new InetSocketAddress(port) : new InetSocketAddress(host, port);
    }

    void configure(Channel channel) {
        Map<String, String> settings = session.quickfix();
        ChannelConfig options = channel.config();
        options.setRecvByteBufAllocator(turn());
        options.setOption(ChannelOption.TCP_NODELAY, !"N".equals(settings.get("SocketTcpNoDelay")));
        options.setOption(ChannelOption.SO_KEEPALIVE, "Y".equals(settings.get("SocketKeepAlive")));
        Map.of("SocketReceiveBufferSize", ChannelOption.SO_RCVBUF, "SocketSendBufferSize", ChannelOption.SO_SNDBUF)
                .forEach((key, option) -> {
                    int bytes = Integer.parseInt(settings.getOrDefault(key, "0"));
                    if (bytes > 0) {
                        options.setOption(option, bytes);
                    }
                });
    }

    /**
     * How much is read before the other sessions and the timers have their turn. A venue gets the most and a client the
     * least: were new orders read as fast as the answers to their children, a flood of them would leave fills unread.
     */
    private RecvByteBufAllocator turn() {
        return switch (session.role()) {
            case VENUE -> reads(16, 64 * 1024);
            case MARKET_DATA -> reads(8, 64 * 1024);
            case OMS, DROP_COPY -> reads(1, 8 * 1024);
        };
    }

    private static RecvByteBufAllocator reads(int count, int mostBytes) {
        return new AdaptiveRecvByteBufAllocator(SMALLEST_READ_BYTES, SMALLEST_READ_BYTES, mostBytes)
                .maxMessagesPerRead(count);
    }
}
