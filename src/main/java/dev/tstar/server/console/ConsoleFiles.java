package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.BaseEncoding;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.util.Optional;

/** What a console leaves in the state folder, so that whoever may read the folder needs no set-up. */
public final class ConsoleFiles {
    private static final int TOKEN_BYTES = 24;
    private static final int PEM_LINE_CHARS = 64;

    private final Path stateDir;
    private final Path tokenFile;
    private final Path urlFile;

    public ConsoleFiles(Path stateDir) {
        this.stateDir = stateDir;
        tokenFile = stateDir.resolve("console.token");
        urlFile = stateDir.resolve("console.url");
    }

    /** Empty unless a server is running there, or was killed. */
    public Optional<URI> url() throws IOException {
        return read(urlFile, "https?://([\\d.]+|\\[[\\p{XDigit}:.]+]):\\d+/").map(URI::create);
    }

    public Optional<Secret> token() throws IOException {
        return read(tokenFile, "[!-~]{12,}").map(Secret::new);
    }

    /** Holds the certificate that the server presents, if its address is an HTTPS one. */
    public Path certificateFile() {
        return stateDir.resolve("console.pem");
    }

    void writeCertificate(Certificate certificate) throws IOException {
        try {
            String base64 =
                    BaseEncoding.base64().withSeparator("\n", PEM_LINE_CHARS).encode(certificate.getEncoded());
            write(certificateFile(), "-----BEGIN CERTIFICATE-----\n" + base64 + "\n-----END CERTIFICATE-----");
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot write " + certificateFile() + ": " + e.getMessage(), e);
        }
    }

    /** The token outlives a restart, so that open consoles stay signed in. */
    Secret tokenOrNew() throws IOException {
        Optional<Secret> kept = token();
        if (kept.isPresent()) {
            return kept.get();
        }
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        String token = BaseEncoding.base16().lowerCase().encode(random);
        write(tokenFile, token);
        return new Secret(token);
    }

    void writeUrl(URI url) throws IOException {
        write(urlFile, url.toString());
    }

    /** Unless another server has written its own since. */
    void removeUrl(URI own) throws IOException {
        if (url().filter(own::equals).isPresent()) {
            Files.deleteIfExists(urlFile);
        }
    }

    private static Optional<String> read(Path file, String form) throws IOException {
        try {
            String text = Files.readString(file, ISO_8859_1).strip();
            if (!text.isEmpty() && !text.matches(form)) {
                throw new BadInputException(file + " is not as the server wrote it: delete it, and restart the server");
            }
            return text.isEmpty() ? Optional.empty() : Optional.of(text);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new IOException("cannot read " + file + "; it is for the account that runs the server", e);
        }
    }

    /** A temporary file is born readable by its owner alone, and a reader never sees it half written. */
    private void write(Path file, String line) throws IOException {
        Path draft = Files.createTempFile(Files.createDirectories(stateDir), "console", ".tmp");
        Files.move(Files.writeString(draft, line + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
