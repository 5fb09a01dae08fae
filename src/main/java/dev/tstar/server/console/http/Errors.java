package dev.tstar.server.console.http;

import dev.tstar.server.NotActiveException;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.Javalin;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.GatewayTimeoutResponse;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into a status and {@code {"error": "why"}}. */
public final class Errors {
    private static final Logger LOG = LoggerFactory.getLogger(Errors.class);
    private static final int PATIENCE_SECONDS = 10;

    private Errors() {}

    static void addTo(Javalin app) {
        app.exception(HttpResponseException.class, (e, context) -> send(context, e.getStatus(), e.getMessage()));
        app.exception(
                BadInputException.class,
                (e, context) -> send(context, HttpStatus.BAD_REQUEST.getCode(), e.getMessage()));
        app.exception(Exception.class, (e, context) -> {
            LOG.error("The console failed on {}", Words.quote(context.path()), e);
            send(context, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), "the console failed; the server's log says how");
        });
    }

    /** The server's answer, or its refusal as a response. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw new ConflictResponse(String.valueOf(refusal.getMessage()));
            }
            if (e.getCause() instanceof NotActiveException inactive) {
                throw new ServiceUnavailableResponse(String.valueOf(inactive.getMessage()));
            }
            throw new IllegalStateException(e);
        } catch (TimeoutException e) {
            throw new GatewayTimeoutResponse(
                    "the server did not answer in " + PATIENCE_SECONDS + " s; a change may still take effect");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("the server is stopping");
        }
    }

    private static void send(Context context, int status, @Nullable String why) {
        context.status(status).json(Map.of("error", String.valueOf(why)));
    }
}
