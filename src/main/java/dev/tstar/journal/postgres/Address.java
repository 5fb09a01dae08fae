package dev.tstar.journal.postgres;

import com.google.common.base.Splitter;
import dev.tstar.text.BadInputException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;

/** A JDBC URL. Its parameters are kept apart because they may hold a password, and the driver quotes URLs in errors. */
final class Address {
    private static final String SCHEME = "jdbc:postgresql://";
    private static final String EXAMPLE = SCHEME + "host:5432/database";
    private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?";
    private static final Pattern PLAIN_URL = Pattern.compile(SCHEME + HOST + "(?:," + HOST + ")*/[^/@&;=:\\s]*");

    private final String plainUrl;
    private final List<String> hostUrls;
    private volatile String lastAnswered = "";
    private final Properties parameters = new Properties();

    Address(String url) {
        List<String> parts = Splitter.on('?').limit(2).splitToList(url.strip());
        plainUrl = parts.get(0);
        if (!PLAIN_URL.matcher(plainUrl).matches()) {
            throw new BadInputException("the journal's address must look like " + EXAMPLE);
        }
        int hostsEnd = plainUrl.lastIndexOf('/');
        hostUrls = Splitter.on(',')
                .splitToStream(plainUrl.substring(SCHEME.length(), hostsEnd))
                .map(host -> SCHEME + host + plainUrl.substring(hostsEnd))
                .toList();
        for (String parameter : Splitter.on('&').omitEmptyStrings().split(second(parts))) {
            List<String> pair = Splitter.on('=').limit(2).splitToList(parameter);
            parameters.setProperty(pair.get(0), decode(second(pair)));
        }
    }

    String plainUrl() {
        return plainUrl;
    }

    /** A URL for each host. The host that answered last is first, so that a dead one delays only one connection. */
    List<String> hostUrls() {
        String first = lastAnswered;
        return hostUrls.stream()
                .sorted(Comparator.comparing(url -> !url.equals(first)))
                .toList();
    }

    void answered(String hostUrl) {
        lastAnswered = hostUrl;
    }

    Properties parameters() {
        return (Properties) parameters.clone();
    }

    private static String second(List<String> parts) {
        return parts.size() > 1 ? parts.get(1) : "";
    }

    private static String decode(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException quotesTheValue) {
            throw new BadInputException("a % in the journal's address must be written as %25");
        }
    }
}
