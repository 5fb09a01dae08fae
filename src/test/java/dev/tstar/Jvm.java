package dev.tstar;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

public final class Jvm {
    public static final String CLASS_PATH = System.getProperty("java.class.path");

    private Jvm() {}

    /** The command for a new JVM with this one's class path. */
    public static List<String> command(String... arguments) {
        return commandOn(CLASS_PATH, arguments);
    }

    public static List<String> commandOn(String classPath, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(Stream.of(java, "-cp", classPath), Stream.of(arguments))
                .toList();
    }
}
