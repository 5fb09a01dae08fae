package dev.tstar.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzTargetsTest {
    @TempDir
    Path folder;

    static Set<String> targets() {
        return Fuzzer.TARGETS.keySet();
    }

    /** A fuzzer that starts from refused inputs would hardly get past the first check. */
    @ParameterizedTest
    @MethodSource("targets")
    void everySeedIsTaken(String name) throws IOException {
        FuzzTarget target = Fuzzer.TARGETS.get(name);
        for (byte[] seed : target.seeds()) {
            assertThat(target.parse(seed, folder))
                    .as(new String(seed, ISO_8859_1))
                    .isTrue();
        }
    }
}
