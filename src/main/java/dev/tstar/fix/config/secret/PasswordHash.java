package dev.tstar.fix.config.secret;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A salted PBKDF2-HMAC-SHA256 hash, written {@code pbkdf2-sha256:iterations:salt:hash} in hexadecimal. */
public final class PasswordHash implements Password {
    public static final String PREFIX = "pbkdf2-sha256:";

    private static final Pattern FORM =
            Pattern.compile(PREFIX + "([1-9]\\d{3,6}):((?:\\p{XDigit}{2}){8,64}):(\\p{XDigit}{64})");
    private static final HexFormat HEX = HexFormat.of();
    private static final int ITERATIONS = 600_000;
    private static final int SALT_BYTES = 16;
    private static final int HASH_BITS = 256;

    private final int iterations;
    private final byte[] salt;
    private final byte[] hash;

    private PasswordHash(int iterations, byte[] salt, byte[] hash) {
        this.iterations = iterations;
        this.salt = salt;
        this.hash = hash;
    }

    /** What to put after {@code Password=}. */
    public static String encode(String password) {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        return PREFIX + ITERATIONS + ":" + HEX.formatHex(salt) + ":"
                + HEX.formatHex(derive(password, salt, ITERATIONS));
    }

    public static Optional<PasswordHash> parse(String encoded) {
        Matcher parts = FORM.matcher(encoded);
        return parts.matches()
                ? Optional.of(new PasswordHash(
                        Integer.parseInt(parts.group(1)), HEX.parseHex(parts.group(2)), HEX.parseHex(parts.group(3))))
                : Optional.empty();
    }

    /** Slow by design: keep it off any thread that trades. */
    @Override
    public boolean matches(String offered) {
        return MessageDigest.isEqual(hash, derive(offered, salt, iterations));
    }

    @Override
    public String toString() {
        return "***";
    }

    private static byte[] derive(String password, byte[] salt, int iterations) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, HASH_BITS))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no PBKDF2", e);
        }
    }
}
