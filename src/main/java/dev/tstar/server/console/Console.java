package dev.tstar.server.console;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.server.Readiness;
import dev.tstar.server.Server;
import dev.tstar.server.config.HttpSettings;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.metrics.Metrics;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's HTTP port. It answers whatever the server's role is, and whether or not the journal is there. */
public final class Console implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Console.class);
    private static final int MAX_THREADS = 24;
    private static final int MIN_THREADS = 4;

    private final Server server;
    private final HttpSettings settings;
    private final Operators operators;
    private final SharedPort sharedPort;
    private final Javalin app;
    private volatile @Nullable ConsoleFiles files;

    private record Health(boolean ready, String role, List<String> reasons) {}

    private Console(Server server, RouterConfig config) {
        this.server = server;
        settings = config.router().http();
        operators = new Operators(settings.tokens());
        sharedPort = new SharedPort(settings);
        app = Javalin.create(javalin -> {
            javalin.showJavalinBanner = false;
            javalin.startupWatcherEnabled = false;
            javalin.http.prefer405over404 = true;
            javalin.jetty.threadPool = threads();
            if (config.router().database() != null) {
                javalin.jetty.addConnector(sharedPort::connect);
            }
            javalin.jsonMapper(new JavalinJackson(ApiJson.JSON, false));
            Assets.addTo(javalin.staticFiles);
        });
        Blotter blotter = follow(server);
        server.addListener(new Server.Listener() {
            @Override
            public void activated(Ledger.State state) {
                claimUrl();
            }
        });
        Metrics metrics = new Metrics(server);
        app.before(new Guard(settings, operators));
        app.get("/health/live", context -> context.json(Map.of("live", true)));
        app.get("/health/ready", context -> ready(context, server.readiness()));
        app.get("/metrics", context -> {
            Guard.requireReader(context);
            context.contentType(Metrics.CONTENT_TYPE).result(metrics.scrape());
        });
        new Queries(server, config, blotter).addTo(app);
        new Commands(server, config).addTo(app);
        Errors.addTo(app);
    }

    /**
     * Listens on the configured port, or on any free one if that is 0. Call it before the server starts, so that it
     * misses no fact.
     */
    public static Console open(Server server, RouterConfig config) throws IOException {
        Console console = new Console(server, config);
        HttpSettings http = console.settings;
        try {
            console.app.start(http.address(), http.port());
        } catch (JavalinBindException e) {
            console.sharedPort.close();
            throw new IOException(
                    "the console cannot listen on %s: %s. If no other tstar is running, set another HttpPort"
                            .formatted(
                                    HostAndPort.fromParts(http.address(), http.port()),
                                    Throwables.getRootCause(e).getMessage()),
                    e);
        }
        return console;
    }

    /**
     * Leaves the address in the state folder for {@code ctl}, and a token unless some are configured. Call it once the
     * server has started: until then the folder may be another's.
     */
    public void publish(Path stateDir) throws IOException {
        ConsoleFiles folder = new ConsoleFiles(stateDir);
        if (settings.tokens().isEmpty()) {
            operators.admitOwner(folder.tokenOrNew());
        }
        files = folder;
        // A standby that shares the leader's port may share its folder too.
        if (server.readiness().role() != Readiness.Role.STANDBY
                || app.port() == settings.port()
                || folder.url().isEmpty()) {
            folder.writeUrl(url());
        }
        LOG.info("The console is at {}; to sign in, run: tstar ctl sign-in --state {}", url(), stateDir);
    }

    public URI url() {
        String host = Guard.isWildcard(settings.address()) ? "127.0.0.1" : settings.address();
        return URI.create("http://" + HostAndPort.fromParts(host, app.port()) + "/");
    }

    @Override
    public void close() throws IOException {
        ConsoleFiles folder = files;
        files = null;
        URI url = url();
        sharedPort.close();
        app.stop();
        if (folder != null) {
            folder.removeUrl(url);
        }
    }

    /** In a folder that servers share, {@code ctl} is to find the active one. */
    private void claimUrl() {
        ConsoleFiles folder = files;
        try {
            if (folder != null) {
                folder.writeUrl(url());
            }
        } catch (IOException e) {
            LOG.warn("The console's address was not written to the state folder: {}", e.toString());
        }
    }

    private static Blotter follow(Server server) {
        Blotter blotter = new Blotter();
        server.addListener(new Server.Listener() {
            @Override
            public void activated(Ledger.State state) {
                blotter.seed(state);
            }

            @Override
            public void durable(List<Fact> facts) {
                facts.forEach(blotter::apply);
            }
        });
        return blotter;
    }

    private static void ready(Context context, Readiness readiness) {
        context.status(readiness.ready() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .json(new Health(readiness.ready(), Wording.of(readiness.role()), readiness.reasons()));
    }

    private static QueuedThreadPool threads() {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, MIN_THREADS);
        threads.setName("console");
        threads.setDaemon(true);
        // A slow reader must not delay the shutdown that pulls the children.
        threads.setStopTimeout(0);
        return threads;
    }
}
