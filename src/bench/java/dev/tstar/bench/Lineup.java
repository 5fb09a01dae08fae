package dev.tstar.bench;

import com.google.common.collect.Lists;
import com.google.common.io.Closer;
import dev.tstar.bench.rig.BenchRig;
import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Setup;
import dev.tstar.bench.rig.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Servers that run side by side with one setup, and are timed in turns, so that a noisy spell falls on all of them. */
final class Lineup implements AutoCloseable {
    private final Loop loop;
    private final Setup setup;
    private final Map<Subject, BenchRig> rigs = new EnumMap<>(Subject.class);
    private final Map<Subject, GcLog> gcLogs = new EnumMap<>(Subject.class);
    private final Closer closer = Closer.create();

    Lineup(Loop loop, Setup setup) {
        this.loop = loop;
        this.setup = setup;
    }

    BenchRig start(Subject subject) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "bench"));
        GcLog gcLog = new GcLog(folder.resolve(subject.label + "-gc.log"));
        List<String> flags = new ArrayList<>(setup.jvmFlags());
        flags.add(gcLog.flag());
        BenchRig rig = new BenchRig(
                loop, subject, new Setup(setup.durability(), setup.instruments(), setup.parentsEach(), flags));
        closer.register(rig::close);
        rigs.put(subject, rig);
        gcLogs.put(subject, gcLog);
        return rig;
    }

    BenchRig rig(Subject subject) {
        return rigs.get(subject);
    }

    /** The order is reversed in every other round. */
    List<Subject> turns(int round) {
        List<Subject> subjects = List.copyOf(rigs.keySet());
        return round % 2 == 0 ? subjects : Lists.reverse(subjects);
    }

    /** The collections since the last call, or since the start. */
    GcLog.Pauses newPauses(Subject subject) throws IOException {
        return gcLogs.get(subject).readNew();
    }

    @Override
    public void close() throws IOException {
        closer.close();
    }
}
