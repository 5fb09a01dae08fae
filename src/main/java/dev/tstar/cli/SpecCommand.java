package dev.tstar.cli;

import dev.tstar.fix.spec.Atdl;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "spec",
        description = "Write the FIX dictionaries and the FIXatdl file for counterparties.",
        footer = {"%nExample:", "  tstar spec --out onboarding"})
final class SpecCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Gets FIX44-tstar.xml, its like for FIX 4.2 and 5.0 SP2, and tstar-atdl.xml. Default: the current folder.")
    Path folder = Path.of(".");

    @Override
    public Integer call() throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException("--out " + folder + " is a file; give a folder");
        }
        write("FIX44-tstar.xml", Dictionaries.xml());
        write("tstar-atdl.xml", Atdl.xml());
        for (FixVersion version : List.of(FixVersion.FIX_42, FixVersion.FIX_50_SP2)) {
            write(version.dictionaryName() + "-tstar.xml", Dictionaries.xml(version));
        }
        return 0;
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        try {
            Files.createDirectories(folder);
            Files.writeString(file, text);
        } catch (IOException fault) {
            throw new IOException("cannot write " + file + " (" + fault + ")", fault);
        }
        spec.commandLine().getOut().println(file);
    }
}
