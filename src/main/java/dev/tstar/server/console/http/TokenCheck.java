package dev.tstar.server.console.http;

import com.google.common.base.Ascii;
import com.google.common.base.Ticker;
import com.google.common.cache.CacheBuilder;
import com.google.common.net.HttpHeaders;
import dev.tstar.fix.transport.LogonDelays;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds whose token a request bears. Requests from an address that has sent wrong tokens wait, without holding a
 * thread, unless their token has already been accepted from that address.
 */
final class TokenCheck implements Handler {
    private static final Logger LOG = LoggerFactory.getLogger(TokenCheck.class);
    private static final String BEARER = "bearer ";
    private static final int MAX_REMEMBERED = 10_000;

    private final Operators operators;
    private final Executor threads;
    private final LogonDelays<String> delays = new LogonDelays<>(Ticker.systemTicker());
    private final Set<SignIn> accepted = Collections.newSetFromMap(CacheBuilder.newBuilder()
            .maximumSize(MAX_REMEMBERED)
            .<SignIn, Boolean>build()
            .asMap());

    private record SignIn(String address, @Nullable Operator operator) {}

    TokenCheck(Operators operators, Executor threads) {
        this.operators = operators;
        this.threads = threads;
    }

    @Override
    public void handle(Context context) {
        String authorization = context.header(HttpHeaders.AUTHORIZATION);
        if (authorization == null) {
            return;
        }
        Operator operator = Ascii.toLowerCase(authorization).startsWith(BEARER)
                ? operators.holderOf(authorization.substring(BEARER.length()).strip())
                : null;
        SignIn signIn = new SignIn(context.ip(), operator);
        Duration delay = accepted.contains(signIn) ? Duration.ZERO : delays.delay(signIn.address());
        if (delay.isZero()) {
            admit(signIn, context);
        } else {
            Executor later = CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, threads);
            context.future(() -> CompletableFuture.runAsync(() -> admit(signIn, context), later));
        }
    }

    private void admit(SignIn signIn, Context context) {
        if (signIn.operator() == null) {
            boolean wasSlowed = !delays.delay(signIn.address()).isZero();
            delays.failed(signIn.address());
            if (!wasSlowed && !delays.delay(signIn.address()).isZero()) {
                LOG.warn("Wrong tokens keep coming from {}, so its attempts to sign in are slowed", signIn.address());
            }
            throw Guard.unauthorized(context, "that is not a token of this server");
        }
        accepted.add(signIn);
        context.attribute(Guard.OPERATOR, signIn.operator());
    }
}
