package dev.tstar.cli;

import dev.tstar.core.market.Instrument;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.config.tables.InstrumentsFile;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code --config}, for every command that reads the server's configuration. */
final class ConfigOption {
    private static final String DEFAULT_FOLDER = "fix-config";

    @Option(
            names = "--config",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The server's configuration folder (default: " + DEFAULT_FOLDER + ").")
    @Nullable
    Path given;

    boolean isGiven() {
        return given != null;
    }

    Path folder() {
        return Objects.requireNonNullElse(given, Path.of(DEFAULT_FOLDER));
    }

    RouterConfig load() {
        return RouterConfig.load(folder(), System.getenv());
    }

    List<Instrument> instruments() {
        return InstrumentsFile.read(folder().resolve(RouterConfig.INSTRUMENTS_FILE));
    }

    /** None if the folder has no sound file of them, since a client needs no configuration. */
    List<Instrument> instrumentsIfAny() {
        return new Faults().attempt(this::instruments).orElse(List.of());
    }

    String firstSymbol() {
        if (!Files.isDirectory(folder())) {
            throw new BadInputException("give a symbol: there is no " + folder() + " folder to take one from");
        }
        return instruments().get(0).symbol();
    }
}
