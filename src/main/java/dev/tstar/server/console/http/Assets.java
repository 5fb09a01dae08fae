package dev.tstar.server.console.http;

import com.google.common.io.Resources;
import io.javalin.config.StaticFilesConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;

/** The pages' files, which all come out of the jar. */
final class Assets {
    private Assets() {}

    static void addTo(StaticFilesConfig files) {
        add(files, "/", "/dev/tstar/server/console/web");
        add(files, "/uplot", "/META-INF/resources/webjars/uplot/" + uplotVersion());
    }

    private static void add(StaticFilesConfig files, String path, String directory) {
        files.add(hosted -> {
            hosted.hostedPath = path;
            hosted.directory = directory;
            hosted.headers = Map.of();
        });
    }

    private static String uplotVersion() {
        try (InputStream in = Resources.getResource("META-INF/maven/org.webjars.npm/uplot/pom.properties")
                .openStream()) {
            Properties webjar = new Properties();
            webjar.load(in);
            return webjar.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
