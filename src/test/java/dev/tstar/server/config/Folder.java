package dev.tstar.server.config;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A configuration folder that starts as the least that works. */
final class Folder {
    private final Path path;
    private final Map<String, String> environment = new HashMap<>();
    private final Map<String, String> sections = new LinkedHashMap<>();

    Folder(Path path) {
        this.path = path;
        sections.put("router", "[ROUTER]\n");
        sections.put("default", "[DEFAULT]\nSenderCompID=TSTAR\n");
        sections.put("oms", "[SESSION]\nRole=oms\nTargetCompID=OMS\nSocketAcceptPort=9876\n");
        sections.put("venue", initiator("venue", "EXCH"));
        sections.put("feed", initiator("marketdata", "FEED"));
        instruments("symbol,tick_size\nES,0.25\n");
        limits("client,symbol\n*,*\n");
    }

    static String initiator(String role, String compId) {
        return "[SESSION]\nRole=%s\nTargetCompID=%s\nSocketConnectHost=127.0.0.1\nSocketConnectPort=9877\n"
                .formatted(role, compId);
    }

    /** Adds lines, parted by {@code ~}, to a section, or under a new name to the end of the file. */
    Folder add(String section, String lines) {
        sections.merge(section, lines.replace('~', '\n') + "\n", String::concat);
        return this;
    }

    Folder without(String section) {
        sections.remove(section);
        return this;
    }

    Folder env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    Folder instruments(String text) {
        return write(RouterConfig.INSTRUMENTS_FILE, text);
    }

    Folder limits(String text) {
        return write(RouterConfig.LIMITS_FILE, text);
    }

    RouterConfig load() {
        write(RouterConfig.ROUTER_FILE, String.join("", sections.values()));
        return RouterConfig.load(path, environment);
    }

    SessionConfig session(Role role) {
        return load().sessions(role).get(0);
    }

    private Folder write(String name, String text) {
        try {
            Files.writeString(path.resolve(name), text.replace('~', '\n'));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
