package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleFilesTest {
    @TempDir
    Path state;

    @Test
    void theTokenOutlivesARestartAndTheAddressDoesNot() throws IOException {
        ConsoleFiles files = new ConsoleFiles(state);
        URI url = URI.create("http://[::1]:8080/");
        String token = files.tokenOrNew().reveal();
        files.writeUrl(url);
        assertThat(files.url()).contains(url);

        URI own = files.url().orElseThrow();
        files.removeUrl(URI.create("http://127.0.0.1:1/"));
        assertThat(files.url()).contains(own);
        files.removeUrl(own);

        assertThat(new ConsoleFiles(state).tokenOrNew().reveal())
                .isEqualTo(token)
                .hasSize(48);
        assertThat(files.url()).isEmpty();
    }

    @Test
    void aTokenThatSomeoneShortenedIsNotTaken() throws IOException {
        Files.writeString(state.resolve("console.token"), "1234\n");

        assertThatThrownBy(new ConsoleFiles(state)::tokenOrNew)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("console.token");
    }
}
