package dev.tstar.fix.session;

import com.google.common.base.Ascii;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.tstar.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** FIX messages and session events, with secrets masked. The trading thread only notes them; another writes them. */
public final class MessageLog implements AutoCloseable {
    /** The logger's name. */
    public static final String NAME = "fix.messages";

    private static final Logger MESSAGES = LoggerFactory.getLogger(NAME);
    private static final Logger LOG = LoggerFactory.getLogger(MessageLog.class);
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter();
    private static final int MAX_WAITING_FLUSHES = 200;
    private static final int MAX_SHOWN_CHARS = 4096;

    /** Password, NewPassword and their encrypted forms. */
    private static final List<String> PASSWORD_TAGS = List.of("554", "925", "1402", "1404");

    /** RawData and SecureData. They may hold the delimiter, so everything up to the next field is hidden. */
    private static final List<String> SECRET_DATA_TAGS = List.of("96", "91");

    private static final Pattern SECRET = Pattern.compile("(?s)\\x01(?:(%s)=[^\\x01]*|(%s)=.*?(?=\\x01\\d+=|$))"
            .formatted(String.join("|", PASSWORD_TAGS), String.join("|", SECRET_DATA_TAGS)));
    private static final List<String> SECRET_FIELD_STARTS = Stream.concat(
                    PASSWORD_TAGS.stream(), SECRET_DATA_TAGS.stream())
            .map(tag -> '\u0001' + tag + '=')
            .toList();

    private final ExecutorService writer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_WAITING_FLUSHES),
            new ThreadFactoryBuilder()
                    .setNameFormat("message-log")
                    .setDaemon(true)
                    .build(),
            (lost, executor) -> LOG.warn("The FIX message log cannot keep up, and has lost some lines"));
    private List<Line> lines = new ArrayList<>();
    private Watcher watcher = (session, kind, text) -> {};

    /** Given each line at once, on the trading thread, before {@link #shown} has hidden its passwords. */
    public interface Watcher {
        /** The kind is {@code in}, {@code out} or {@code event}. */
        void note(String session, String kind, String text);
    }

    private record Line(Instant time, String session, String kind, String text) {}

    MessageLog() {}

    /** Text that may quote a message, made fit for any log. */
    public static String shown(String text) {
        String masked = hasSecretField(text) ? SECRET.matcher(text).replaceAll("\u0001$1$2=***") : text;
        return Words.oneLine(Ascii.truncate(masked, MAX_SHOWN_CHARS, "...").replace('\u0001', '|'));
    }

    /** Much quicker than the pattern, which few messages need. */
    private static boolean hasSecretField(String text) {
        for (String start : SECRET_FIELD_STARTS) {
            if (text.contains(start)) {
                return true;
            }
        }
        return false;
    }

    void watch(Watcher newWatcher) {
        watcher = newWatcher;
    }

    void note(String session, String kind, String text) {
        watcher.note(session, kind, text);
        if (MESSAGES.isInfoEnabled()) {
            lines.add(new Line(Instant.now(), session, kind, text));
        }
    }

    void flush() {
        if (!lines.isEmpty()) {
            List<Line> noted = lines;
            lines = new ArrayList<>();
            writer.execute(() -> noted.forEach(line ->
                    MESSAGES.info("{} {} {} {}", TIME.format(line.time), line.session, line.kind, shown(line.text))));
        }
    }

    @Override
    public void close() {
        flush();
        MoreExecutors.shutdownAndAwaitTermination(writer, Duration.ofSeconds(2));
    }
}
