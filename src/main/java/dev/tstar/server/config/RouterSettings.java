package dev.tstar.server.config;

import dev.tstar.core.algo.Tuning;
import dev.tstar.fix.config.Addresses;
import dev.tstar.fix.config.Settings;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.journal.Durability;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.stores.JournalStores;
import dev.tstar.text.Value;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [ROUTER]} section.
 *
 * @param database null for the embedded journal
 * @param name tells apart the routers that share a database
 * @param maxPendingLogons connections on one port that have yet to log on
 * @param logonDeadline how long such a connection is kept
 * @param logDirectory null for {@code logs} in the state folder
 * @param maxLogFiles how many rotated files of each log are kept
 * @param alertWebhook the URL that alerts are posted to, which often holds a password
 */
public record RouterSettings(
        HttpSettings http,
        Durability durability,
        @Nullable DatabaseSettings database,
        String name,
        int maxLiveParents,
        boolean spreadsCountInLegs,
        int maxPendingLogons,
        Duration logonDeadline,
        @Nullable Path recordTape,
        LogFormat logFormat,
        @Nullable Path logDirectory,
        int maxLogFiles,
        @Nullable Secret alertWebhook,
        Tuning tuning) {

    /** How the server's log is written. */
    public enum LogFormat {
        TEXT,
        JSON
    }

    public JournalStore journalStore(Path stateDir) throws IOException {
        return JournalStores.of(stateDir, durability, database == null ? null : database.jdbcUrl(), name);
    }

    static RouterSettings read(Settings router, Path folder, Collection<String> notes) {
        return new RouterSettings(
                HttpSettings.read(router, folder, notes),
                router.get("Durability", value -> value.choice(Durability.class), Durability.DISK),
                DatabaseSettings.read(router, notes),
                router.get("RouterName", RouterSettings::routerName, "default"),
                router.get("MaxLiveParents", value -> value.integer(1, 10_000_000), 20_000),
                router.get("SpreadsCountInLegs", Value::flag, false),
                router.get("MaxPendingLogons", value -> value.integer(1, 100_000), 64),
                Duration.ofSeconds(router.get("LogonDeadlineSeconds", value -> value.integer(1, 600), 10)),
                router.find("RecordTape", RouterSettings::tapePath).orElse(null),
                router.get("LogFormat", value -> value.choice(LogFormat.class), LogFormat.TEXT),
                router.find("LogDirectory", Value::path).orElse(null),
                router.get("MaxLogFiles", value -> value.integer(1, 1_000_000), 100),
                router.find("AlertWebhook", RouterSettings::webhook).orElse(null),
                TuningKeys.read(router));
    }

    private static Path tapePath(Value value) {
        if (value.raw().endsWith(".gz") || value.raw().endsWith(".zst")) {
            throw value.fault("would not be compressed; record to a .csv, and compress it afterwards");
        }
        return value.path();
    }

    private static Secret webhook(Value value) {
        try {
            URI url = new URI(value.raw());
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && url.getPort() <= Addresses.MAX_PORT
                    && value.raw().matches("https?://.*")) {
                return new Secret(value.raw());
            }
        } catch (URISyntaxException e) {
            // The fault below does not quote the URL, as this one would.
        }
        throw value.place()
                .fault("AlertWebhook must be a URL such as https://hooks.example.com/tstar, with no user name");
    }

    private static String routerName(Value value) {
        if (!value.raw().matches("[\\w.-]{1,40}")) {
            throw value.fault("must be up to 40 letters, digits and . _ -");
        }
        return value.raw();
    }
}
