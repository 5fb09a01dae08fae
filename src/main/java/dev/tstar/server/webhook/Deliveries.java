package dev.tstar.server.webhook;

import com.google.common.net.HttpHeaders;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts JSON in order, on a thread of its own. Adding to it never waits, whatever the receiver does. */
final class Deliveries implements AutoCloseable {
    static final int MAX_WAITING = 1_000;
    static final int MAX_TRIES = 8;

    private static final Logger LOG = LoggerFactory.getLogger(Deliveries.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(4);
    private static final int TOO_MANY_REQUESTS = 429;

    private final URI url;
    private final Duration firstPause;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_WAITING),
            new ThreadFactoryBuilder().setNameFormat("webhook").setDaemon(true).build());

    /** The pause between tries doubles from {@code firstPause}. */
    Deliveries(URI url, Duration firstPause) {
        this.url = url;
        this.firstPause = firstPause;
    }

    /** False if too many are waiting already. */
    boolean offer(String json) {
        try {
            thread.execute(() -> deliver(json));
            return true;
        } catch (RejectedExecutionException full) {
            return false;
        }
    }

    @Override
    public void close() {
        closing.countDown();
        MoreExecutors.shutdownAndAwaitTermination(thread, CLOSING_PATIENCE);
    }

    private void deliver(String json) {
        try {
            Optional<String> fault = tryToPost(json);
            for (int tries = 1; fault.isPresent() && tries < MAX_TRIES && pause(tries); tries++) {
                fault = tryToPost(json);
            }
            fault.ifPresent(this::warn);
        } catch (InterruptedException stopping) {
            warn("the server is stopping");
            Thread.currentThread().interrupt();
        }
    }

    /** False if the server is stopping, which leaves no time to try again. */
    private boolean pause(int tries) throws InterruptedException {
        return !closing.await(firstPause.toMillis() << (tries - 1), TimeUnit.MILLISECONDS);
    }

    private Optional<String> tryToPost(String json) throws InterruptedException {
        try {
            post(json);
            return Optional.empty();
        } catch (IOException fault) {
            return Optional.of(Objects.requireNonNullElse(fault.getMessage(), "no connection"));
        }
    }

    /** Throws if it is worth trying again. A redirect is not followed, since it could lead anywhere. */
    private void post(String json) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header(HttpHeaders.CONTENT_TYPE, "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream());
        response.body().close();
        int status = response.statusCode();
        if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || status == TOO_MANY_REQUESTS) {
            throw new IOException("status " + status);
        } else if (status >= HttpURLConnection.HTTP_MULT_CHOICE) {
            warn("status " + status);
        }
    }

    /** Names only the host, because the rest of such a URL is often its password. */
    private void warn(String why) {
        LOG.warn("An alert did not reach the webhook at {}: {}", url.getHost(), why);
    }
}
