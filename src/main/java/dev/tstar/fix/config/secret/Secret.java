package dev.tstar.fix.config.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.MessageDigest;

/** Text that must not reach a log, which is why it does not print. */
public record Secret(String reveal) implements Password {

    @Override
    public boolean matches(String offered) {
        // Digests are of one length, so the secret's is not given away.
        return MessageDigest.isEqual(digest(reveal), digest(offered));
    }

    @Override
    public String toString() {
        return "***";
    }

    private static byte[] digest(String text) {
        return Hashing.sha256().hashString(text, UTF_8).asBytes();
    }
}
