package dev.tstar.fix.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;

/** FIX messages written with bars, and the checks that a stock QuickFIX/J peer would make of ours. */
public final class FixText {
    public static final DataDictionary STOCK = load(false);
    public static final DataDictionary PUBLISHED = load(true);

    private static final Supplier<DataDictionary> FIXT = Suppliers.memoize(() -> {
        try {
            return new DataDictionary("FIXT11.xml");
        } catch (ConfigError broken) {
            throw new AssertionError(broken);
        }
    });

    private FixText() {}

    /** As a session would hand it over: with its text, whatever became of parsing it. */
    public static Message received(String body) {
        return new Received(("8=FIX.4.4|9=0|" + body + "|").replace('|', '\u0001'));
    }

    /** The body with bars, once the whole has passed strict validation. */
    public static String validated(Message message, DataDictionary dictionary) {
        Message sent = (Message) message.clone();
        Map.of(8, "FIX.4.4", 49, "A", 56, "B", 34, "1", 52, "20260101-00:00:00").forEach(sent.getHeader()::setString);
        String text = sent.toString();
        try {
            dictionary.validate(new Message(text, dictionary, true));
        } catch (InvalidMessage | IncorrectTagValue | FieldNotFound | IncorrectDataFormat | RuntimeException invalid) {
            throw new AssertionError(text.replace('\u0001', '|'), invalid);
        }
        return text.replace('\u0001', '|')
                .replaceAll("^8=FIX.4.4\\|9=\\d+\\||34=1\\|49=A\\||52=20260101-00:00:00\\|56=B\\||\\|10=\\d+\\|$", "");
    }

    /** The same, checked against the stock dictionary of a version. */
    public static String validated(Message message, FixVersion version) {
        Message sent = (Message) message.clone();
        Map.of(8, version.beginString(), 49, "A", 56, "B", 34, "1", 52, "20260101-00:00:00")
                .forEach(sent.getHeader()::setString);
        String text = sent.toString();
        assertStock(text, version);
        return text.replace('\u0001', '|')
                .replaceAll("^8=[^|]+\\|9=\\d+\\||34=1\\|49=A\\||52=20260101-00:00:00\\|56=B\\||\\|10=\\d+\\|$", "");
    }

    /** Fails unless a whole message is valid against the stock dictionary of a version. */
    public static void assertStock(String text, FixVersion version) {
        DataDictionary application = Dictionaries.stock(version);
        DataDictionary transport = version.isFixt() ? FIXT.get() : application;
        try {
            Message message = new Message();
            message.fromString(text, transport, application, true);
            if (message.isAdmin()) {
                transport.validate(message);
            } else {
                application.validate(message, version.isFixt());
            }
        } catch (InvalidMessage | IncorrectTagValue | FieldNotFound | IncorrectDataFormat | RuntimeException invalid) {
            throw new AssertionError(text.replace('\u0001', '|'), invalid);
        }
    }

    /** The message with a few fields dropped, repeated, moved or given nasty values. */
    public static String mangled(String body, Random random) {
        List<String> nasty = List.of(
                "",
                "0",
                "-1",
                "1",
                "2",
                "1E999999999",
                "9".repeat(600),
                ".",
                "-",
                "NaN",
                "0.5",
                "x=y;z",
                "\n",
                "2147483648",
                "J");
        List<String> fields = new ArrayList<>(List.of(body.split("\\|", -1)));
        for (int i = random.nextInt(3); i >= 0; i--) {
            int at = 1 + random.nextInt(fields.size() - 1);
            String field = fields.get(at);
            switch (random.nextInt(5)) {
                case 0 -> fields.remove(at);
                case 1 -> fields.add(at, field);
                case 2 -> Collections.swap(fields, at, 1 + random.nextInt(fields.size() - 1));
                default ->
                    fields.set(
                            at, field.substring(0, field.indexOf('=') + 1) + nasty.get(random.nextInt(nasty.size())));
            }
        }
        return String.join("|", fields);
    }

    private static DataDictionary load(boolean published) {
        try {
            return published
                    ? new DataDictionary(
                            new ByteArrayInputStream(Dictionaries.xml().getBytes(UTF_8)))
                    : new DataDictionary("FIX44.xml");
        } catch (ConfigError broken) {
            throw new AssertionError(broken);
        }
    }

    private static final class Received extends Message {
        private static final long serialVersionUID = 1L;

        private final String text;

        Received(String text) {
            this.text = text;
        }

        @Override
        public String toRawString() {
            return text;
        }
    }
}
