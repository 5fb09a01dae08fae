package dev.tstar.fix.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Throwables;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** One socket. No method blocks or calls the receiver back, and all are for the network's thread. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close comes back as the closing of the channel.
public final class Connection {
    /** Why a connection closed, when nothing went wrong. */
    public static final String HUNG_UP = "the peer closed the connection";

    /** Enough for any Logon. */
    private static final int FIRST_LIMIT_BYTES = 8 * 1024;

    private static final int CLOSING_SECONDS = 2;

    private final SocketChannel channel;
    private final InetAddress peer;
    private final Framer framer = new Framer(FIRST_LIMIT_BYTES, this::deliver);
    private @Nullable Receiver receiver;
    private String closeReason = HUNG_UP;
    private boolean unflushed;

    /** Who is told what arrives. */
    public interface Receiver {
        void received(Frame frame);

        /** All that was read in one go has been handed over. */
        void caughtUp();

        void closed(String reason);
    }

    /** The channel must be connected. */
    Connection(SocketChannel channel) {
        this.channel = channel;
        peer = channel.remoteAddress().getAddress();
        channel.pipeline().addLast(new Events());
    }

    /** Null discards whatever comes. */
    public void deliverTo(@Nullable Receiver next) {
        receiver = next;
    }

    public void limitMessageBytes(int bytes) {
        framer.limit(bytes);
    }

    /** Frames that were read already still arrive. */
    public void setReading(boolean reading) {
        channel.config().setAutoRead(reading);
    }

    public InetAddress peer() {
        return peer;
    }

    /** The distinguished name in the peer's verified certificate. */
    public Optional<String> certifiedName() {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? Optional.empty()
                    : Optional.of(tls.engine().getSession().getPeerPrincipal().getName());
        } catch (SSLPeerUnverifiedException none) {
            return Optional.empty();
        }
    }

    public void write(String message) {
        byte[] bytes = message.getBytes(ISO_8859_1);
        channel.write(channel.alloc().ioBuffer(bytes.length).writeBytes(bytes), channel.voidPromise());
        unflushed = true;
    }

    public void flush() {
        if (unflushed) {
            unflushed = false;
            channel.flush();
        }
    }

    /** Roughly what the operating system has had no room for. */
    public long queuedBytes() {
        return channel.isActive() ? channel.bytesBeforeWritable() : 0;
    }

    /** Gives what was written a moment to leave. */
    public void close() {
        receiver = null;
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
        if (channel.isOpen()) {
            channel.eventLoop().schedule(this::abort, CLOSING_SECONDS, TimeUnit.SECONDS);
        }
    }

    public void abort() {
        receiver = null;
        channel.close();
    }

    static String describe(Throwable fault) {
        Throwable cause = Throwables.getRootCause(fault);
        // Netty's text for a peer that speaks no TLS is a dump of what it sent, which may hold a password.
        return cause instanceof NotSslRecordException
                ? "the peer does not use TLS"
                : Objects.requireNonNullElse(
                        cause.getMessage(), cause.getClass().getSimpleName());
    }

    private void deliver(Frame frame) {
        if (receiver != null) {
            receiver.received(frame);
        }
    }

    private final class Events extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf read) {
            framer.add(read);
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            if (receiver != null) {
                receiver.caughtUp();
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            if (fault instanceof Error) {
                Network.reportUncaught(fault);
            }
            closeReason = describe(fault);
            context.close();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (receiver != null) {
                receiver.closed(closeReason);
            }
        }
    }
}
