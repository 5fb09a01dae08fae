package dev.tstar.fuzz;

import com.google.common.collect.ImmutableMap;
import dev.tstar.fix.transport.FramerTarget;
import dev.tstar.journal.file.JournalTarget;
import dev.tstar.research.tape.DbnTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls in the fuzz profile; see docs/testing.md. The property {@code fuzz.target} names the parser. */
public final class Fuzzer {
    static final ImmutableMap<String, FuzzTarget> TARGETS = ImmutableMap.of(
            "framer", new FramerTarget(),
            "fields", new FieldsTarget(),
            "dbn", new DbnTarget(),
            "journal", new JournalTarget(),
            "csv", new CsvTarget(),
            "settings", new SettingsTarget());

    private static FuzzTarget target;
    private static Path scratch;

    private Fuzzer() {}

    /** Writes the seeds into the folder that the fuzzer keeps its inputs in. */
    public static void fuzzerInitialize() throws IOException {
        if (System.getProperty("jdk.net.hosts.file") == null) {
            throw new IllegalStateException(
                    "set jdk.net.hosts.file, or the hosts in fuzzed settings will be looked up");
        }
        String name = System.getProperty("fuzz.target");
        target = TARGETS.get(name);
        if (target == null) {
            throw new IllegalArgumentException("fuzz.target must be one of " + TARGETS.keySet());
        }
        scratch = Files.createDirectories(Path.of(name + "-scratch"));
        Path corpus = Files.createDirectories(Path.of(name));
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        target.parse(input, scratch);
    }
}
