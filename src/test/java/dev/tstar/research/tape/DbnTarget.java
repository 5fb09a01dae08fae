package dev.tstar.research.tape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.TickSize;
import dev.tstar.fuzz.FuzzTarget;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A DBN tape. */
public final class DbnTarget implements FuzzTarget {

    @Override
    public List<byte[]> seeds() {
        return List.of(
                new DbnFile(1, 0)
                        .order(1, "AB", 1, 400, 5, 0)
                        .order(1, "AA", 2, 401, 7, DbnFile.LAST)
                        .order(2000, "TB", 0, 401, 2, 0)
                        .order(2000, "FA", 2, 401, 2, 0)
                        .order(2000, "MA", 2, 401, 5, DbnFile.LAST)
                        .order(3000, "CB", 1, 400, 5, DbnFile.LAST)
                        .bytes(),
                new DbnFile(3, 1)
                        .mapping("ES")
                        .top(1, "AB", DbnFile.LAST, 400, 5, 401, 7)
                        .top(2000, "TB", DbnFile.LAST, 400, 5, 401, 5)
                        .bytes());
    }

    @Override
    public boolean parse(byte[] input, Path folder) throws IOException {
        try {
            readToTheEnd(Files.write(folder.resolve("tape.dbn"), input));
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    /** Reads a tape of any format, and checks that its times never go back. */
    public static void readToTheEnd(Path file) {
        try (TapeReader reader = Tape.open(file).read("ES", TickSize.of("0.25"))) {
            long lastNanos = Long.MIN_VALUE;
            for (MarketEvent event; (event = reader.next()) != null; lastNanos = event.timeNanos()) {
                assertThat(event.timeNanos()).isGreaterThanOrEqualTo(lastNanos);
            }
        }
    }
}
