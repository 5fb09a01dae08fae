package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tstar.core.market.TickSize;
import dev.tstar.text.BadInputException;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Lines;
import dev.tstar.text.Place;
import dev.tstar.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A recorded market on disk, recognised by its content. It holds nothing open, and can be read by many at once. */
public final class Tape {
    private static final int SAMPLE_LINES = 5_000;

    private final Path file;
    private final Supplier<Source> sources;

    private Tape(Path file, Supplier<Source> sources) {
        this.file = file;
        this.sources = sources;
    }

    public static Tape open(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw fault(file, "a tape is read more than once, so it must be a file and not a pipe");
        }
        String magic = new String(Compression.head(file, 4), ISO_8859_1);
        if (magic.isEmpty()) {
            throw fault(file, "the file is empty");
        }
        if (magic.matches("(?s)DBN[\\x00-\\x1F]")) {
            return new Tape(file, () -> new DbnSource(file));
        }
        try (Lines lines = Compression.lines(file)) {
            if (CsvReader.hasHeader(lines, PlainSource.COLUMNS)) {
                return new Tape(file, () -> new PlainSource(Compression.lines(file)));
            }
            if (CsvReader.hasHeader(lines, DatabentoCsvSource.SIGNATURE)) {
                return new Tape(file, () -> new DatabentoCsvSource(Compression.lines(file)));
            }
            if (lines.peek(1).stream().anyMatch(LobsterFiles::isRow)) {
                LobsterFiles pair = LobsterFiles.around(file);
                return new Tape(pair.messages(), () -> new LobsterSource(pair));
            }
            if (lines.peek(SAMPLE_LINES).stream().anyMatch(LoggedMessage::occursIn)) {
                return new Tape(file, () -> new FixLogSource(file));
            }
        }
        throw fault(
                file,
                "not a tape: expected a header of time,symbol,kind,price,size,"
                        + " or Databento DBN or CSV, LOBSTER, or a FIX log");
    }

    /** The file that was opened; for either half of a LOBSTER pair, the messages. */
    public Path file() {
        return file;
    }

    /** In order of appearance. Reads the whole tape. */
    public List<String> symbols() {
        return scan(null);
    }

    /** The wanted symbol if the tape has it, or with none wanted the tape's only one. The fault lists those present. */
    public String symbol(@Nullable String wanted) {
        List<String> present = scan(wanted);
        if (wanted == null && present.size() > 1) {
            throw fault(
                    file, "has " + present.size() + " instruments; choose one with --symbol: " + Words.list(present));
        }
        if (wanted != null && !present.contains(wanted)) {
            throw absent(file, wanted, present);
        }
        return wanted == null ? present.get(0) : wanted;
    }

    public TapeReader read(String symbol, TickSize tickSize) {
        return read(Map.of(symbol, tickSize));
    }

    /** The events of these symbols, in time order. At least one of them must be on the tape. */
    public TapeReader read(Map<String, TickSize> tickSizes) {
        return new TapeReader(file, sources.get(), tickSizes);
    }

    static BadInputException absent(Path file, String wanted, Collection<String> present) {
        return present.isEmpty()
                ? fault(file, "holds no book: it has no bid or offer")
                : fault(
                        file,
                        "has no " + Words.quote(wanted) + "; it has " + Words.list(present)
                                + (present.size() > 1 ? Words.suggestion(wanted, present) : ""));
    }

    static BadInputException fault(Path file, String cause) {
        return new Place(file.toString(), 0).fault(cause);
    }

    private List<String> scan(@Nullable String until) {
        try (Source source = sources.get()) {
            Events events = new Events(Map.of(), source);
            boolean more = true;
            while (more && !events.symbolsSeen().contains(until)) {
                more = source.advance(events);
            }
            if (events.symbolsSeen().isEmpty()) {
                throw absent(file, "", List.of());
            }
            return List.copyOf(events.symbolsSeen());
        }
    }
}
