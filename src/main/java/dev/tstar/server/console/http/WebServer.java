package dev.tstar.server.console.http;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import dev.tstar.server.config.HttpSettings;
import io.javalin.Javalin;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.net.URI;
import java.security.cert.Certificate;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Serves the pages' files and the {@link Routes}, over HTTP or HTTPS. */
public final class WebServer implements AutoCloseable {
    private static final int MAX_THREADS = 24;
    private static final int MIN_THREADS = 4;

    private final HttpSettings settings;
    private final @Nullable Https https;
    private final SharedPort sharedPort;
    private final Operators operators;
    private final Javalin app;
    private final Routes routes;

    /** With {@code sharesPort}, a port that is taken is waited for; see {@link SharedPort}. */
    public WebServer(HttpSettings settings, boolean sharesPort) throws IOException {
        this.settings = settings;
        https = settings.https() == null ? null : new Https(settings.https());
        sharedPort = new SharedPort(settings.port());
        operators = new Operators(settings);
        QueuedThreadPool threads = threads();
        app = Javalin.create(javalin -> {
            javalin.showJavalinBanner = false;
            javalin.startupWatcherEnabled = false;
            javalin.http.prefer405over404 = true;
            javalin.jetty.threadPool = threads;
            javalin.jetty.addConnector((jetty, http) -> sharesPort
                    ? sharedPort.connect(jetty, port -> connector(jetty, http, port))
                    : connector(jetty, http, settings.port()));
            javalin.jsonMapper(new JavalinJackson(ApiJson.JSON, false));
            Assets.addTo(javalin.staticFiles);
        });
        app.before(new Guard(settings)).before(new TokenCheck(operators, threads));
        Errors.addTo(app);
        routes = new Routes(app);
    }

    public Routes routes() {
        return routes;
    }

    public Operators operators() {
        return operators;
    }

    /** Listens on the configured port, or on any free one if that is 0. */
    public void start() throws IOException {
        try {
            app.start();
        } catch (JavalinBindException e) {
            sharedPort.close();
            throw new IOException(
                    "the console cannot listen on %s: %s. If no other tstar is running, set another HttpPort"
                            .formatted(
                                    HostAndPort.fromParts(settings.address(), settings.port()),
                                    Throwables.getRootCause(e).getMessage()),
                    e);
        }
    }

    /** Where it answers on this machine. */
    public URI url() {
        String address = settings.address();
        boolean wildcard = InetAddresses.isInetAddress(address)
                && InetAddresses.forString(address).isAnyLocalAddress();
        return settings.url(wildcard ? "127.0.0.1" : address, app.port());
    }

    /** Empty for plain HTTP. */
    public Optional<Certificate> certificate() {
        return Optional.ofNullable(https).map(Https::certificate);
    }

    @Override
    public void close() {
        sharedPort.close();
        app.stop();
    }

    private ServerConnector connector(Server jetty, HttpConfiguration http, int port) {
        ServerConnector connector = https == null
                ? new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http))
                : https.connector(jetty, http);
        connector.setHost(settings.address());
        connector.setPort(port);
        return connector;
    }

    private static QueuedThreadPool threads() {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, MIN_THREADS);
        threads.setName("console");
        threads.setDaemon(true);
        // A slow reader must not delay the shutdown that cancels the children.
        threads.setStopTimeout(0);
        return threads;
    }
}
