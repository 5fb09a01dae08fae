package dev.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tstar.fix.config.secret.PasswordHash;
import dev.tstar.text.BadInputException;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "hash-password",
        description = {
            "Hash a client's logon password for router.cfg.",
            "It is read from the terminal or standard input, so that it stays out of the shell's history."
        },
        footer = {"%nExample:", "  tstar hash-password < password.txt"})
final class HashPasswordCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        String password = readPassword();
        if (password == null || !password.matches("[ -~]+")) {
            throw new BadInputException("give a password of printable ASCII, as FIX carries no other");
        }
        spec.commandLine().getOut().println(PasswordHash.encode(password));
        return 0;
    }

    @SuppressWarnings("SystemConsoleNull") // Where a later Java gives a console for a pipe, it reads the pipe.
    private static @Nullable String readPassword() throws IOException {
        Console terminal = System.console();
        if (terminal == null) {
            return new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        }
        char[] typed = terminal.readPassword("Password: ");
        return typed == null ? null : new String(typed);
    }
}
