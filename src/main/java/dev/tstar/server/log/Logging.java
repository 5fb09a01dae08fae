package dev.tstar.server.log;

import dev.tstar.fix.session.MessageLog;
import dev.tstar.server.config.RouterSettings;
import dev.tstar.server.config.RouterSettings.LogFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.AppenderComponentBuilder;
import org.apache.logging.log4j.core.config.builder.api.ComponentBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.api.LayoutComponentBuilder;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/**
 * Turns logging on: events to standard error and {@code tstar.log}, FIX messages to {@code fix.log}. An operator who
 * names a file in {@code log4j2.configurationFile} gets that instead.
 */
public final class Logging implements AutoCloseable {
    private static final String TEXT = "%d{yyyy-MM-dd'T'HH:mm:ss.SSS'Z'}{UTC} %-5level %enc{%m}{CRLF}%n";
    private static final String JSON = """
            {"time": {"$resolver": "timestamp", "pattern": {"format": "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", "timeZone": "UTC"}},
             "level": {"$resolver": "level", "field": "name"},
             "logger": {"$resolver": "logger", "field": "name"},
             "message": {"$resolver": "message", "stringified": true},
             "context": {"$resolver": "mdc", "flatten": true},
             "stackTrace": {"$resolver": "exception", "field": "stackTrace", "stackTrace": {"stringified": true}}}
            """;
    private static final int QUEUED_LINES = 65_536;

    private final ConfigurationBuilder<BuiltConfiguration> log4j =
            ConfigurationBuilderFactory.newConfigurationBuilder();

    private final Path folder;
    private final String fileSize;
    private final int maxFiles;

    Logging(Path folder, String fileSize, int maxFiles) {
        this.folder = folder;
        this.fileSize = fileSize;
        this.maxFiles = maxFiles;
    }

    public static Logging start(RouterSettings settings, Path stateDir) throws IOException {
        Path chosen = settings.logDirectory();
        if (chosen != null && !((chosen.toFile().mkdirs() || Files.isDirectory(chosen)) && Files.isWritable(chosen))) {
            throw new IOException("cannot write to the LogDirectory " + chosen);
        }
        Logging logging = new Logging(
                Objects.requireNonNullElse(chosen, stateDir.resolve("logs")), "100 MB", settings.maxLogFiles());
        if (System.getProperty("log4j2.configurationFile") == null) {
            Configurator.reconfigure(logging.configuration(settings.logFormat()));
        }
        return logging;
    }

    /** Writes what is queued. */
    @Override
    public void close() {
        LogManager.shutdown();
    }

    BuiltConfiguration configuration(LogFormat format) {
        log4j.setStatusLevel(Level.OFF).setShutdownHook("disable");
        // These two are flushed whenever the queue in front of them runs empty.
        log4j.add(log4j.newAppender("stderr", "Console")
                .addAttribute("target", "SYSTEM_ERR")
                .addAttribute("immediateFlush", false)
                .add(layout(format)));
        log4j.add(rolling("tstar").addAttribute("immediateFlush", false).add(layout(format)));
        log4j.add(rolling("fix").add(pattern("%m%n")));
        // Lines are dropped sooner than a full pipe or a slow disk may stop the trading thread.
        log4j.add(log4j.newAppender("events", "Async")
                .addAttribute("blocking", false)
                .addAttribute("bufferSize", QUEUED_LINES)
                .addAttribute("shutdownTimeout", 2_000)
                .addComponent(log4j.newAppenderRef("tstar"))
                .addComponent(log4j.newAppenderRef("stderr")));
        log4j.add(log4j.newRootLogger(Level.WARN).add(log4j.newAppenderRef("events")));
        log4j.add(log4j.newLogger("dev.tstar", Level.INFO));
        // Its own lines quote whole messages, passwords and all. The sessions' logs say the same, masked.
        log4j.add(log4j.newLogger("quickfix", Level.OFF));
        log4j.add(log4j.newLogger(MessageLog.NAME, Level.INFO)
                .addAttribute("additivity", false)
                .add(log4j.newAppenderRef("fix")));
        return log4j.build(false);
    }

    /** A new file each day and when one is full. None is created before its first line. */
    private AppenderComponentBuilder rolling(String name) {
        return log4j.newAppender(name, "RollingFile")
                .addAttribute("fileName", folder.resolve(name + ".log").toString())
                .addAttribute(
                        "filePattern", folder.resolve(name).toString().replace("%", "%%") + "-%d{yyyy-MM-dd}-%i.log.gz")
                .addAttribute("createOnDemand", true)
                .addComponent(log4j.newComponent("Policies")
                        .addComponent(log4j.newComponent("TimeBasedTriggeringPolicy"))
                        .addComponent(
                                log4j.newComponent("SizeBasedTriggeringPolicy").addAttribute("size", fileSize)))
                .addComponent(log4j.newComponent("DefaultRolloverStrategy")
                        .addAttribute("fileIndex", "nomax")
                        .addComponent(deleteOldest(name)));
    }

    /** The logs may share a disk with the journal, and a full one stops trading. */
    private ComponentBuilder<?> deleteOldest(String name) {
        return log4j.newComponent("Delete")
                .addAttribute("basePath", folder.toString())
                .addComponent(log4j.newComponent("IfFileName")
                        .addAttribute("glob", name + "-????-??-??-*.log.gz")
                        .addComponent(
                                log4j.newComponent("IfAccumulatedFileCount").addAttribute("exceeds", maxFiles)));
    }

    private LayoutComponentBuilder layout(LogFormat format) {
        return format == LogFormat.JSON
                ? log4j.newLayout("JsonTemplateLayout").addAttribute("eventTemplate", JSON)
                : pattern(TEXT);
    }

    private LayoutComponentBuilder pattern(String pattern) {
        return log4j.newLayout("PatternLayout").addAttribute("pattern", pattern).addAttribute("charset", "UTF-8");
    }
}
