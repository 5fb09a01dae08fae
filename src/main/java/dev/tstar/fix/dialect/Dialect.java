package dev.tstar.fix.dialect;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.io.BaseEncoding;
import com.google.common.primitives.Ints;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.MsgType;

/** One session's dialect, with the broker's values filled in. It changes outgoing messages to suit the counterparty. */
public final class Dialect {
    public static final String PASSWORD = "Password";

    /** Changes nothing. */
    public static final Dialect NONE = new Dialect();

    static final String SIGNATURE = "Signature";

    private static final Set<String> BUILT_IN_NAMES = Set.of("signature", "nonce", "epochmillis", "soh");
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int NONCE_BYTES = 32;

    private final String name;
    private final ImmutableListMultimap<String, Edit> edits;
    private final @Nullable LogonSignature signature;
    private final Map<String, String> values;
    private final @Nullable Pattern secretFields;

    /** @param values by session key; one that is not given is absent */
    public Dialect(String name, DialectFile file, Map<String, String> values) {
        this.name = name;
        this.values = ImmutableSortedMap.copyOf(values, String.CASE_INSENSITIVE_ORDER);
        edits = ImmutableListMultimap.copyOf(file.edits());
        signature = file.signature();
        Set<String> secrets = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        secrets.addAll(List.of(PASSWORD, SIGNATURE, "554", "96", "91"));
        file.needs().stream().filter(DialectFile.Need::secret).forEach(need -> secrets.add(need.key()));
        String secretTags = edits.values().stream()
                .flatMap(edit -> edit.fields().stream())
                .filter(field -> field.value().names().stream().anyMatch(secrets::contains))
                .map(field -> Integer.toString(field.tag()))
                .collect(Collectors.joining("|"));
        secretFields = secretTags.isEmpty() ? null : Pattern.compile("(\\x01(?:" + secretTags + ")=)[^\\x01]*");
    }

    private Dialect() {
        name = DialectFile.STANDARD;
        edits = ImmutableListMultimap.of();
        signature = null;
        values = Map.of();
        secretFields = null;
    }

    public String name() {
        return name;
    }

    public boolean isStandard() {
        return name.equalsIgnoreCase(DialectFile.STANDARD);
    }

    /** Makes the changes that the file lists for the message's type, in the file's order, and returns the message. */
    public Message apply(Message message) {
        for (Edit edit :
                edits.get(message.getHeader().getOptionalString(MsgType.FIELD).orElse(""))) {
            edit.apply(message, key -> valueOf(key, message));
        }
        return message;
    }

    /** The fields that the counterparty needs on a message of this type, beyond those that FIX requires. */
    public List<Integer> requiredTags(String msgType) {
        return edits.get(msgType).stream()
                .flatMap(edit -> edit instanceof Edit.Require require ? require.tags().stream() : Stream.empty())
                .distinct()
                .toList();
    }

    /** Whether the dialect lets a field stand in the body of a message of this type. */
    public boolean allows(String msgType, int tag) {
        boolean allowed = true;
        for (Edit edit : edits.get(msgType)) {
            allowed = edit.allows(tag, allowed);
        }
        return allowed;
    }

    /** A message's text, with the values of the fields in which the dialect sends a secret hidden. */
    public String withoutSecrets(String message) {
        return secretFields == null ? message : secretFields.matcher(message).replaceAll("$1***");
    }

    @Override
    public String toString() {
        return name;
    }

    /** Whether a name in braces is filled in by the server, as against by a session key. */
    static boolean isBuiltIn(String key) {
        return Ints.tryParse(key) != null || BUILT_IN_NAMES.contains(key.toLowerCase(Locale.ROOT));
    }

    private @Nullable String valueOf(String key, Message message) {
        Integer tag = Ints.tryParse(key);
        if (tag != null) {
            return message.getOptionalString(tag)
                    .or(() -> message.getHeader().getOptionalString(tag))
                    .orElse(null);
        }
        return switch (key.toLowerCase(Locale.ROOT)) {
            case "signature" -> signature == null ? null : signature.sign(other -> valueOf(other, message));
            case "nonce" -> nonce();
            case "epochmillis" -> Long.toString(System.currentTimeMillis());
            case "soh" -> "\u0001";
            default -> values.get(key);
        };
    }

    private static String nonce() {
        byte[] bytes = new byte[NONCE_BYTES];
        RANDOM.nextBytes(bytes);
        return BaseEncoding.base64().encode(bytes);
    }
}
