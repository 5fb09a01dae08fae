package dev.tstar.server.console.http;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.net.HostAndPort;
import com.google.common.net.HttpHeaders;
import com.google.common.net.InetAddresses;
import dev.tstar.server.config.HttpRole;
import dev.tstar.server.config.HttpSettings;
import dev.tstar.text.Words;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides, before any route, whether a request may be answered. */
final class Guard implements Handler {
    static final String OPERATOR = "operator";
    private static final String LOCAL = "local";
    private static final ImmutableSet<String> PAGE = ImmutableSet.of("/", "/index.html");
    private static final ImmutableSet<String> PROXY_HEADERS = ImmutableSet.of(
            HttpHeaders.FORWARDED,
            HttpHeaders.VIA,
            HttpHeaders.X_FORWARDED_FOR,
            HttpHeaders.X_FORWARDED_HOST,
            HttpHeaders.X_FORWARDED_PROTO,
            "X-Real-IP");
    private static final ImmutableMap<String, String> RESPONSE_HEADERS = ImmutableMap.of(
            HttpHeaders.CONTENT_SECURITY_POLICY,
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            HttpHeaders.X_CONTENT_TYPE_OPTIONS, "nosniff",
            HttpHeaders.CROSS_ORIGIN_RESOURCE_POLICY, "same-origin",
            HttpHeaders.REFERRER_POLICY, "same-origin",
            HttpHeaders.CACHE_CONTROL, "no-store");

    private final Set<String> ownHosts;
    private final boolean loopbackOnly;

    Guard(HttpSettings settings) {
        loopbackOnly = settings.isLoopback();
        ownHosts = ImmutableSet.<String>builder()
                .addAll(settings.hosts())
                .add(Ascii.toLowerCase(settings.address()))
                .build();
    }

    /** Refuses the request unless its operator has the permission. */
    static void require(Permission permission, Context context) {
        Operator operator = Routes.operator(context);
        if (operator != null && !operator.may(permission)) {
            throw new ForbiddenResponse("%s has the role %s, and this needs %s"
                    .formatted(
                            operator.name(),
                            operator.role().label(),
                            permission.roles().stream().map(HttpRole::label).collect(Collectors.joining(" or "))));
        }
        if (operator == null && permission != Permission.OPEN) {
            if (permission != Permission.READ) {
                throw unauthorized(context, "changes need a token: send Authorization: Bearer TOKEN");
            }
            if (!Boolean.TRUE.equals(context.attribute(LOCAL))) {
                throw unauthorized(context, "reading needs a token from anywhere but the server's own loopback");
            }
        }
    }

    @Override
    public void handle(Context context) {
        RESPONSE_HEADERS.forEach(context::header);
        String authority = Ascii.toLowerCase(Objects.requireNonNullElse(context.header(HttpHeaders.HOST), "localhost"));
        String host = hostOf(authority);
        checkHost(host);
        checkSite(context, authority);
        // Behind a proxy on this machine, a remote reader also comes from loopback.
        boolean proxied = PROXY_HEADERS.stream().anyMatch(name -> context.header(name) != null);
        context.attribute(LOCAL, loopbackOnly && isLoopback(host) && !proxied);
    }

    /** A name that we do not know may be another site's, pointed here to pass for the same origin. */
    private void checkHost(String host) {
        boolean byAddress = !loopbackOnly && InetAddresses.isInetAddress(host);
        if (!isLoopback(host) && !byAddress && !ownHosts.contains(host)) {
            throw new ForbiddenResponse("this server does not answer to the name " + Words.quote(host)
                    + "; if it should, add that to HttpHosts");
        }
    }

    /** Another site may link to the console, and do nothing else. */
    private void checkSite(Context context, String authority) {
        String origin = context.header(HttpHeaders.ORIGIN);
        String site = context.header(HttpHeaders.SEC_FETCH_SITE);
        boolean link = context.method() == HandlerType.GET && PAGE.contains(context.path());
        boolean foreignSite = site != null && !site.equals("same-origin") && !site.equals("none") && !link;
        if (foreignSite || (origin != null && !isOwnOrigin(Ascii.toLowerCase(origin), authority))) {
            throw new ForbiddenResponse("requests from other sites are refused");
        }
    }

    /** A proxy may have changed the Host header, or dropped its port. */
    private boolean isOwnOrigin(String origin, String authority) {
        String originAuthority = origin.replaceFirst("^https?://", "");
        String originHost = hostOf(originAuthority);
        return originAuthority.equals(authority) || (ownHosts.contains(originHost) && !isLoopback(originHost));
    }

    static UnauthorizedResponse unauthorized(Context context, String why) {
        context.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        return new UnauthorizedResponse(why);
    }

    /** What is malformed is returned whole, and so matches nothing. */
    private static String hostOf(String authority) {
        try {
            return HostAndPort.fromString(authority).getHost();
        } catch (IllegalArgumentException e) {
            return authority;
        }
    }

    /** Never looks a name up. */
    private static boolean isLoopback(String host) {
        return host.equals("localhost")
                || (InetAddresses.isInetAddress(host)
                        && InetAddresses.forString(host).isLoopbackAddress());
    }
}
