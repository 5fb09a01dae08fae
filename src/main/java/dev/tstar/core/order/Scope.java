package dev.tstar.core.order;

import org.jspecify.annotations.Nullable;

/** The orders of one client, in one instrument, or both; null stands for all. A hub's scope covers its firms. */
public record Scope(@Nullable String client, @Nullable String symbol) {
    public static final Scope EVERYTHING = new Scope(null, null);

    public boolean covers(String someClient, String someSymbol) {
        return (client == null || ClientNames.covers(client, someClient))
                && (symbol == null || symbol.equals(someSymbol));
    }

    public String describe() {
        if (client == null) {
            return symbol == null ? "everything" : symbol;
        }
        return "client " + client + (symbol == null ? "" : " in " + symbol);
    }
}
