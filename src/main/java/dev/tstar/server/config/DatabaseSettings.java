package dev.tstar.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tstar.fix.config.Settings;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Value;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The PostgreSQL database that holds the journal. */
public record DatabaseSettings(
        String url, @Nullable String user, @Nullable Secret password) {
    private static final String EMBEDDED = "embedded";

    /** As JDBC has it, or as psql and hosting services do, with {@code user:password@} before the host. */
    private static final Pattern URL = Pattern.compile("(?:jdbc:)?postgres(?:ql)?://"
            + "(?:(?<user>[^:/@?\\s]+)(?::(?<password>[^/?\\s]*))?@)?(?<rest>[^/@?\\s]+/[^@?\\s]*(?:\\?\\S*)?)");

    private static final Pattern WRITTEN_PASSWORD = Pattern.compile("(?i)(password=|://[^:/@]+:(?=[^/?]*@))(?!\\$\\{)");

    /** The URL with the user and the password in it: for the driver, never for a log. */
    public String jdbcUrl() {
        return with(with(url, "user", user), "password", password == null ? null : password.reveal());
    }

    /** Leaves out the URL's parameters, which may hold a password. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "") + (user == null ? "" : " as " + user);
    }

    static @Nullable DatabaseSettings read(Settings router, Collection<String> notes) {
        String user = router.find("JournalUser", Value::text).orElse(null);
        Secret password = router.secret("JournalPassword", false, notes).orElse(null);
        router.written("Journal")
                .filter(url -> WRITTEN_PASSWORD.matcher(url.raw()).find())
                .ifPresent(
                        url -> notes.add(
                                url.place()
                                        + ": Journal holds a password that anyone with this file can use; JournalPassword=${NAME} is safer"));
        return router.find("Journal", DatabaseSettings::url)
                .filter(url -> !url.equalsIgnoreCase(EMBEDDED))
                .map(url -> new DatabaseSettings(url, user, password))
                .orElse(null);
    }

    private static String url(Value value) {
        if (value.raw().equalsIgnoreCase(EMBEDDED)) {
            return EMBEDDED;
        }
        Matcher parts = URL.matcher(value.raw());
        if (!parts.matches()) {
            throw value.place().fault("Journal must be embedded, or of the form jdbc:postgresql://host:5432/database");
        }
        String url = "jdbc:postgresql://" + parts.group("rest");
        for (String credential : List.of("user", "password")) {
            // It is percent-encoded already, but only in a parameter are these two special.
            String encoded = parts.group(credential);
            if (encoded != null) {
                url = withEncoded(url, credential, encoded.replace("+", "%2B").replace("&", "%26"));
            }
        }
        return url;
    }

    private static String with(String url, String parameter, @Nullable String value) {
        return value == null ? url : withEncoded(url, parameter, URLEncoder.encode(value, UTF_8));
    }

    private static String withEncoded(String url, String parameter, String value) {
        return url + (url.contains("?") ? "&" : "?") + parameter + "=" + value;
    }
}
