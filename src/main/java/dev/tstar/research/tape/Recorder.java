package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.server.FeedRecorder;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.Lines;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Records a feed as a plain tape, on a thread of its own. If the disk fails or falls far behind, recording stops with
 * an error in the log: trading must not wait, and a tape with a hole in it would mislead.
 */
public final class Recorder implements FeedRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int MAX_WAITING_EVENTS = 200_000;
    private static final Duration WRITE_EVERY = Duration.ofMillis(50);

    private final Path file;
    private final BlockingQueue<Consumer<PlainWriter>> waiting = new ArrayBlockingQueue<>(MAX_WAITING_EVENTS);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final Thread thread;
    private volatile boolean overrun;

    /** Adds to the tape if there is one already. */
    public Recorder(Path file, List<Instrument> instruments) throws IOException {
        this.file = file;
        Writer out = openForAppending(file);
        thread = new Thread(() -> write(out, new PlainWriter(out, instruments)), "tape-recorder");
        thread.setDaemon(true);
        thread.start();
    }

    /** Records the server's feed if its configuration has {@code RecordTape}. */
    public static void attach(Server server, RouterConfig config) {
        Path tape = config.router().recordTape();
        if (tape != null) {
            server.recordFeed(() -> new Recorder(tape, server.config().instruments()));
        }
    }

    @Override
    public void record(MarketEvent event) {
        MarketEvent copy = new MarketEvent(event.timeNanos(), event.symbol(), List.copyOf(event.changes()));
        queue(tape -> tape.write(copy));
    }

    @Override
    public void setInstruments(List<Instrument> instruments) {
        queue(tape -> tape.setInstruments(instruments));
    }

    private void queue(Consumer<PlainWriter> step) {
        if (stopping.getCount() > 0 && !waiting.offer(step)) {
            overrun = true;
            stopping.countDown();
        }
    }

    /** Returns once everything recorded is written. */
    @Override
    public void close() {
        stopping.countDown();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    // It polls, so that the feed's thread never pays for waking it.
    private void write(Writer out, PlainWriter tape) {
        try (out) {
            boolean last;
            do {
                last = Uninterruptibles.awaitUninterruptibly(stopping, WRITE_EVERY);
                for (Consumer<PlainWriter> step; (step = waiting.poll()) != null; ) {
                    step.accept(tape);
                }
                out.flush();
            } while (!last);
            if (overrun) {
                LOG.error("Stopped recording {}: the disk fell {} events behind", file, MAX_WAITING_EVENTS);
            }
        } catch (IOException | UncheckedIOException e) {
            stopping.countDown();
            waiting.clear();
            LOG.error("Stopped recording {}: {}", file, e.getMessage());
        }
    }

    private static Writer openForAppending(Path file) throws IOException {
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, PlainWriter.HEADER + "\n");
        }
        try (Lines lines = Lines.open(file)) {
            if (!PlainWriter.HEADER.equals(lines.next())) {
                throw Tape.fault(file, "is not a recorded tape, so it will not be added to; name another file");
            }
        }
        dropTornLine(file);
        return Files.newBufferedWriter(file, UTF_8, APPEND);
    }

    private static void dropTornLine(Path file) throws IOException {
        try (RandomAccessFile tape = new RandomAccessFile(file.toFile(), "rw")) {
            for (long end = tape.length(); end > 0; end--) {
                tape.seek(end - 1);
                if (tape.read() == '\n') {
                    tape.setLength(end);
                    return;
                }
            }
            tape.seek(tape.length());
            tape.write('\n');
        }
    }
}
