package dev.tstar.bench.rig;

import dev.tstar.journal.Durability;
import java.util.List;

/**
 * What a server is started with, and the parents that it is given to work.
 *
 * @param journal the value of {@code Journal} in its configuration
 */
public record Setup(Durability durability, int instruments, int parentsEach, List<String> jvmFlags, String journal) {
    public static final String EMBEDDED = "embedded";

    public Setup(Durability durability, int instruments, int parentsEach, List<String> jvmFlags) {
        this(durability, instruments, parentsEach, jvmFlags, EMBEDDED);
    }

    public Setup(Durability durability, int instruments, int parentsEach) {
        this(durability, instruments, parentsEach, List.of());
    }

    public int parents() {
        return instruments * parentsEach;
    }
}
