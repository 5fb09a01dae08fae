package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes a key store as the manual says to, with keytool. */
public final class SelfSigned {
    public static final String PASSWORD = "changeit";

    private SelfSigned() {}

    /** The key's alias is the file's name, and {@code host} is such as {@code dns:example.com}. */
    public static void make(Path file, String type, String host) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-keyalg", "EC", "-dname", "CN=OMS,O=Test"));
        command.addAll(List.of("-alias", file.getFileName().toString(), "-ext", "SAN=" + host, "-storetype", type));
        command.addAll(List.of("-storepass", PASSWORD, "-keypass", PASSWORD, "-keystore", file.toString()));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
}
