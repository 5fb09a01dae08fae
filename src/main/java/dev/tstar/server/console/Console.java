package dev.tstar.server.console;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.server.Readiness;
import dev.tstar.server.Server;
import dev.tstar.server.config.HttpSettings;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.server.console.http.WebServer;
import dev.tstar.server.metrics.Metrics;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's HTTP port. It answers whatever the server's role is, and whether or not the journal is there. */
public final class Console implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Console.class);

    private final Server server;
    private final HttpSettings settings;
    private final WebServer web;
    private volatile @Nullable ConsoleFiles files;

    private record Health(boolean ready, String role, List<String> reasons) {}

    private Console(Server server, RouterConfig config) throws IOException {
        this.server = server;
        settings = config.router().http();
        web = new WebServer(settings, config.router().database() != null);
        Blotter blotter = follow(server);
        blotter.setInstruments(config.instruments());
        server.addListener(new Server.Listener() {
            @Override
            public void activated(Ledger.State state) {
                claimUrl();
            }

            @Override
            public void reloaded(RouterConfig next) {
                web.operators().configure(next.router().http());
                blotter.setInstruments(next.instruments());
            }
        });
        Metrics metrics = new Metrics(server);
        Routes routes = web.routes();
        routes.add(HandlerType.GET, "/health/live", Permission.OPEN, context -> live(context, server.livenessFault()));
        routes.add(HandlerType.GET, "/health/ready", Permission.OPEN, context -> ready(context, server.readiness()));
        routes.add(
                HandlerType.GET,
                "/metrics",
                Permission.READ,
                context -> context.contentType(Metrics.CONTENT_TYPE).result(metrics.scrape()));
        new Queries(server, blotter).addTo(routes);
        new OrderQueries(server, blotter).addTo(routes);
        new FillQueries(server).addTo(routes);
        new OrderCommands(server, blotter).addTo(routes);
        new AmendRoute(server, blotter).addTo(routes);
        new AlertRoutes(server, blotter).addTo(routes);
        new PreTradeTicket(server).addTo(routes);
        new Commands(server).addTo(routes);
    }

    /**
     * Listens on the configured port, or on any free one if that is 0. Call it before the server starts, so that it
     * misses no fact.
     */
    public static Console open(Server server, RouterConfig config) throws IOException {
        Console console = new Console(server, config);
        console.web.start();
        return console;
    }

    /**
     * Leaves the address in the state folder for {@code ctl}, and a token unless some are configured. Call it once the
     * server has started: until then the folder may be another's.
     */
    public void publish(Path stateDir) throws IOException {
        ConsoleFiles folder = new ConsoleFiles(stateDir);
        if (settings.tokens().isEmpty()) {
            web.operators().admitOwner(folder.tokenOrNew());
        }
        Optional<Certificate> certificate = web.certificate();
        if (certificate.isPresent()) {
            folder.writeCertificate(certificate.get());
        }
        files = folder;
        // A standby that shares the leader's port may share its folder too.
        if (server.readiness().role() != Readiness.Role.STANDBY
                || url().getPort() == settings.port()
                || folder.url().isEmpty()) {
            folder.writeUrl(url());
        }
        LOG.info("The console is at {}; to sign in, run: tstar ctl sign-in --state {}", url(), stateDir);
    }

    public URI url() {
        return web.url();
    }

    List<Routes.Route> routes() {
        return web.routes().all();
    }

    @Override
    public void close() throws IOException {
        ConsoleFiles folder = files;
        files = null;
        URI url = url();
        web.close();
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

    private static void live(Context context, Optional<String> fault) {
        fault.ifPresentOrElse(
                reason -> context.status(HttpStatus.SERVICE_UNAVAILABLE).json(Map.of("live", false, "reason", reason)),
                () -> context.json(Map.of("live", true)));
    }

    private static void ready(Context context, Readiness readiness) {
        context.status(readiness.ready() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .json(new Health(readiness.ready(), Wording.of(readiness.role()), readiness.reasons()));
    }
}
