package dev.tstar.fix.dialect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import dev.tstar.text.Section;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How {@code {Signature}} is made. An HMAC's key is the session's Password. */
record LogonSignature(Template text, Method method, Notation notation) {
    private static final List<String> KEYS = List.of("Text", "Method", "Encoding");

    enum Method {
        SHA256,
        HMAC_SHA256,
        HMAC_SHA512
    }

    enum Notation {
        BASE64,
        HEX
    }

    static LogonSignature read(Section section) {
        for (Value line : section.values()) {
            if (KEYS.stream().noneMatch(line.name()::equalsIgnoreCase)) {
                throw line.place()
                        .fault("unknown key " + Words.quote(line.name())
                                + Words.suggestionOrChoices(line.name(), KEYS));
            }
        }
        Value text = find(section, "Text").orElseThrow(() -> section.place().fault("[SIGNATURE] needs a Text"));
        if (Template.of(text).names().stream().anyMatch(Dialect.SIGNATURE::equalsIgnoreCase)) {
            throw text.fault("cannot hold the signature itself");
        }
        return new LogonSignature(
                Template.of(text),
                find(section, "Method")
                        .orElseThrow(() -> section.place().fault("[SIGNATURE] needs a Method"))
                        .choice(Method.class),
                find(section, "Encoding")
                        .map(value -> value.choice(Notation.class))
                        .orElse(Notation.BASE64));
    }

    /** Null if the password, or something that the text names, is not given. */
    @Nullable
    String sign(Function<String, @Nullable String> values) {
        String signed = text.fill(values);
        String password = values.apply(Dialect.PASSWORD);
        if (signed == null || password == null) {
            return null;
        }
        HashFunction hash = switch (method) {
            case SHA256 -> Hashing.sha256();
            case HMAC_SHA256 -> Hashing.hmacSha256(password.getBytes(ISO_8859_1));
            case HMAC_SHA512 -> Hashing.hmacSha512(password.getBytes(ISO_8859_1));
        };
        BaseEncoding encoding = notation == Notation.HEX ? BaseEncoding.base16().lowerCase() : BaseEncoding.base64();
        return encoding.encode(hash.hashString(signed, ISO_8859_1).asBytes());
    }

    private static Optional<Value> find(Section section, String key) {
        return section.values().stream()
                .filter(line -> line.name().equalsIgnoreCase(key))
                .reduce((first, second) -> {
                    throw second.place()
                            .fault(key + " is already set on line "
                                    + first.place().line());
                });
    }
}
