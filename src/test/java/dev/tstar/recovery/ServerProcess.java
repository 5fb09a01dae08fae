package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.Jvm;
import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** {@code tstar serve} in a process of its own. Servers share one configuration, and differ only in their ports. */
final class ServerProcess implements AutoCloseable {
    final Path stateDir;
    final int omsPort = Ports.free();

    private final Process process;
    private final Path output;
    private boolean frozen;

    ServerProcess(String classPath, Path configDir, Path stateDir, Map<String, String> environment) throws IOException {
        this.stateDir = stateDir;
        output = Files.createTempFile(configDir.getParent(), "serve", ".log");
        ProcessBuilder builder = new ProcessBuilder(Jvm.commandOn(
                classPath,
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "dev.tstar.cli.Main",
                "serve",
                "--config",
                configDir.toString(),
                "--state",
                stateDir.toString()));
        builder.environment().putAll(Map.of("OMS_PORT", "" + omsPort, "HTTP_PORT", "0", "DURABILITY", "disk"));
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    String log() {
        try {
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isRunning() {
        return process.isAlive() && !frozen;
    }

    int awaitExit() {
        return process.onExit().join().exitValue();
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGTERM; returns the exit status. */
    int stop() {
        process.destroy();
        return awaitExit();
    }

    void freeze() throws IOException {
        signal("STOP");
        frozen = true;
    }

    void wake() throws IOException {
        signal("CONT");
        frozen = false;
    }

    @Override
    public void close() {
        kill();
    }

    private void signal(String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }
}
