package dev.tstar.cli.ctl;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.base.Throwables;
import com.google.common.net.HttpHeaders;
import com.google.common.net.UrlEscapers;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.console.ConsoleFiles;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Calls a running server. A mistake in the request is bad input; any other refusal is a failed job. */
public final class ApiClient {
    /** The environment variable that holds a token. A flag would show it to everyone on the machine. */
    public static final String TOKEN_VARIABLE = "TSTAR_TOKEN";

    private static final int TIMEOUT_MILLIS = 20_000;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private final URI url;
    private final @Nullable Secret token;
    private final @Nullable ServerTrust trust;

    /** Without a {@code trusted} certificate, an HTTPS server needs one from an authority that Java knows. */
    private ApiClient(URI url, @Nullable Secret token, @Nullable Path trusted) {
        if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new BadInputException(Words.quote(url.toString()) + " is not an address like http://127.0.0.1:8080");
        }
        if (token != null && !token.reveal().matches("[!-~]+")) {
            throw new BadInputException("a token is ASCII with no space; check " + TOKEN_VARIABLE);
        }
        this.url = url.getPath().endsWith("/") ? url : URI.create(url + "/");
        this.token = token;
        trust = trusted == null ? null : new ServerTrust(trusted);
    }

    /** The state folder's token goes only to the state folder's server, never to an address that was typed. */
    public static ApiClient find(
            @Nullable URI url, @Nullable Path trusted, Path stateDir, Map<String, String> environment)
            throws IOException {
        Optional<Secret> given = Optional.ofNullable(environment.get(TOKEN_VARIABLE))
                .filter(text -> !text.isBlank())
                .map(text -> new Secret(text.strip()));
        if (url != null) {
            return new ApiClient(url, given.orElse(null), trusted);
        }
        ConsoleFiles files = new ConsoleFiles(stateDir);
        URI published = files.url()
                .orElseThrow(() -> new IOException("no server with a console is running on the state folder " + stateDir
                        + "; give its --state or its --url"));
        return new ApiClient(
                published,
                given.isPresent() ? given.get() : files.token().orElse(null),
                published.getScheme().equals("https") ? files.certificateFile() : null);
    }

    /** Opens the console, signed in. Browsers keep the fragment to themselves. */
    public String signInLink() {
        if (token == null) {
            throw new BadInputException("there is no token to sign in with: set " + TOKEN_VARIABLE + " to yours");
        }
        return url + "#token=" + UrlEscapers.urlFormParameterEscaper().escape(token.reveal());
    }

    /** Joins the parts of a path under {@code /api/}, each escaped. */
    public static String path(String... parts) {
        return Arrays.stream(parts)
                .map(UrlEscapers.urlFormParameterEscaper()::escape)
                .collect(Collectors.joining("/"))
                .replace("+", "%20");
    }

    public JsonNode get(String path, Map<String, String> query) throws IOException {
        return parse(text(path, query));
    }

    public String text(String path, Map<String, String> query) throws IOException {
        String encoded = query.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + path(pair.getValue()))
                .collect(Collectors.joining("&"));
        return call(path + (query.isEmpty() ? "" : "?" + encoded), null);
    }

    public JsonNode post(String path, Map<String, ?> body) throws IOException {
        return parse(call(path, new Content("application/json", JSON.writeValueAsBytes(body))));
    }

    /** Posts a file as it was saved, so that the server reads it in whatever encoding it has. */
    public JsonNode upload(String path, String fileName, byte[] file) throws IOException {
        return parse(call(path + "?file=" + path(fileName), new Content("text/csv", file)));
    }

    /** The one order that has this OrderID or ClOrdID. */
    public JsonNode order(String id) throws IOException {
        JsonNode orders = id.isBlank()
                ? JSON.createArrayNode()
                : get("orders", Map.of("id", id)).path("orders");
        if (orders.isEmpty()) {
            throw new BadInputException("no order has the OrderID or ClOrdID " + Words.quote(id));
        }
        if (orders.size() > 1) {
            throw new BadInputException(Words.quote(id) + " names several orders; give an OrderID: "
                    + Words.list(orders.findValuesAsText("id")));
        }
        return orders.get(0);
    }

    private String call(String path, @Nullable Content body) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(url + "api/" + path).toURL().openConnection();
        if (trust != null && connection instanceof HttpsURLConnection https) {
            trust.applyTo(https);
        }
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setInstanceFollowRedirects(false);
        if (token != null) {
            connection.setRequestProperty(HttpHeaders.AUTHORIZATION, "Bearer " + token.reveal());
        }
        int status;
        String answer;
        try {
            send(connection, body);
            status = connection.getResponseCode();
            try (InputStream in =
                    status == HttpURLConnection.HTTP_OK ? connection.getInputStream() : connection.getErrorStream()) {
                answer = in == null ? "{}" : new String(in.readAllBytes(), UTF_8);
            }
        } catch (ConnectException | UnknownHostException e) {
            throw new IOException("no server answers at " + url, e);
        } catch (SSLHandshakeException e) {
            throw new IOException(
                    "cannot trust " + url + ": " + Throwables.getRootCause(e).getMessage()
                            + "; give its certificate, or its authority's, with --cacert",
                    e);
        } catch (IOException e) {
            throw new IOException(
                    "no answer from " + url + (body == null ? "" : ", so this may or may not have been done") + ": "
                            + e.getMessage(),
                    e);
        }
        return status == HttpURLConnection.HTTP_OK ? answer : refuse(status, answer);
    }

    private static void send(HttpURLConnection connection, @Nullable Content body) throws IOException {
        if (body != null) {
            byte[] bytes = body.bytes;
            connection.setDoOutput(true);
            // Streaming also stops the JDK from quietly sending a command twice.
            connection.setFixedLengthStreamingMode(bytes.length);
            connection.setRequestProperty(HttpHeaders.CONTENT_TYPE, body.type);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(bytes);
            }
        }
    }

    private String refuse(int status, String answer) throws IOException {
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new IOException((token == null ? "this needs a token" : "the server does not know that token")
                    + ": set " + TOKEN_VARIABLE + " to yours");
        }
        String why = parse(answer).path("error").asText(url + " answered with status " + status);
        if (status == HttpURLConnection.HTTP_BAD_REQUEST) {
            throw new BadInputException(why);
        }
        throw new IOException(why);
    }

    private JsonNode parse(String answer) throws IOException {
        try {
            return JSON.readTree(answer);
        } catch (JsonProcessingException e) {
            throw new IOException("what answers at " + url + " is not a tstar console", e);
        }
    }

    private static final class Content {
        final String type;
        final byte[] bytes;

        Content(String type, byte[] bytes) {
            this.type = type;
            this.bytes = bytes;
        }
    }
}
