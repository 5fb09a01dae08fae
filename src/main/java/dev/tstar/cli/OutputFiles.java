package dev.tstar.cli;

import dev.tstar.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Files that a command writes. None is touched until {@link #commit}, so a failure leaves yesterday's as they were. */
final class OutputFiles implements Closeable {
    private final Map<Path, Draft> drafts = new LinkedHashMap<>();
    private final List<Path> inputs;

    private record Draft(Path target, Path scratch, Writer writer) {}

    /** {@code inputs} are files that must not be overwritten. */
    OutputFiles(List<Path> inputs) {
        this.inputs = inputs;
    }

    /** Refuses at once a place that could not be written when the work is done. */
    Writer open(Path target) throws IOException {
        Path absolute = target.toAbsolutePath().normalize();
        requireWritable(target);
        if (drafts.containsKey(absolute) || isInput(target)) {
            throw new BadInputException(target + " is named twice; each output needs a file of its own");
        }
        Path scratch = Files.createTempFile("tstar-", ".part");
        Draft draft = new Draft(target, scratch, Files.newBufferedWriter(scratch));
        drafts.put(absolute, draft);
        return draft.writer();
    }

    static void requireWritable(Path target) {
        Path folder = target.toAbsolutePath().normalize().getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new BadInputException(target + " is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("cannot write " + target + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(target) ? target : folder)) {
            throw new BadInputException("cannot write " + target + ": permission denied");
        }
    }

    void commit(PrintWriter log) throws IOException {
        for (Draft draft : drafts.values()) {
            draft.writer().close();
            // Copied, not moved: the target may be a pipe or a link.
            try (OutputStream out = Files.newOutputStream(draft.target())) {
                Files.copy(draft.scratch(), out);
            }
            log.println("Wrote " + draft.target());
        }
        log.flush();
    }

    @Override
    public void close() throws IOException {
        for (Draft draft : drafts.values()) {
            Files.delete(draft.scratch());
            draft.writer().close();
        }
    }

    private boolean isInput(Path target) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
                return true;
            }
        }
        return false;
    }
}
