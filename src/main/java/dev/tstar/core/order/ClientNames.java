package dev.tstar.core.order;

/**
 * How clients are named. An OMS is named by its CompID. A firm that sends through a hub, with OnBehalfOfCompID(115), is
 * a client of its own, named as in {@code HUB/FUNDA}.
 */
public final class ClientNames {
    private static final char SEPARATOR = '/';

    private ClientNames() {}

    /** A slash in the firm's name is escaped, so the last slash is always the separator. */
    public static String of(String hub, String firm) {
        return hub + SEPARATOR + firm.replace("%", "%25").replace("/", "%2F");
    }

    /** The hub of a firm. Any other client is its own. */
    public static String hubOf(String client) {
        int separator = client.lastIndexOf(SEPARATOR);
        return separator < 0 ? client : client.substring(0, separator);
    }

    /** A firm's OnBehalfOfCompID. */
    public static String firmOf(String client) {
        return client.substring(client.lastIndexOf(SEPARATOR) + 1)
                .replace("%2F", "/")
                .replace("%25", "%");
    }

    /** Whether {@code client} is {@code owner} itself, or a firm behind it. */
    public static boolean covers(String owner, String client) {
        return client.startsWith(owner)
                && (client.length() == owner.length() || client.charAt(owner.length()) == SEPARATOR);
    }
}
