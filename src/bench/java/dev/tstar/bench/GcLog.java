package dev.tstar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A JVM's log of its collections. The ones that we ask for, to count its live heap, are left out. */
final class GcLog {
    private final Path file;
    private int readCount;

    /** {@code fullCount} includes those of {@code System.gc()}. */
    record Pauses(int count, double medianMillis, double longestMillis, long fullCount) {}

    GcLog(Path file) {
        this.file = file;
    }

    /** For the {@code java} command. */
    String flag() {
        return "-Xlog:gc:file=" + file + "::filecount=0";
    }

    Pauses readAll() throws IOException {
        return summary(pauseLines());
    }

    /** Those since the last call. */
    Pauses readNew() throws IOException {
        List<String> lines = pauseLines();
        List<String> unread = lines.subList(readCount, lines.size());
        readCount = lines.size();
        return summary(unread);
    }

    private List<String> pauseLines() throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.contains(" Pause ") && line.endsWith("ms") && !line.contains("Heap Inspection"))
                .toList();
    }

    private static Pauses summary(List<String> lines) {
        double[] millis = lines.stream()
                .map(line -> line.substring(line.lastIndexOf(' ') + 1, line.length() - "ms".length()))
                .mapToDouble(Double::parseDouble)
                .sorted()
                .toArray();
        long fullCount =
                lines.stream().filter(line -> line.contains("Pause Full")).count();
        return millis.length == 0
                ? new Pauses(0, 0, 0, 0)
                : new Pauses(millis.length, millis[millis.length / 2], millis[millis.length - 1], fullCount);
    }
}
