package dev.tstar.fix.certify;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.LogonFields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.codec.venue.VenueEncoder;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.VenueOptions;
import dev.tstar.fix.session.MessageLog;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.text.TextTable;
import dev.tstar.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.EncryptMethod;
import quickfix.field.HeartBtInt;
import quickfix.field.MsgType;

/**
 * What a venue or feed session will send, written by the code that sends it.
 *
 * @param instruments those that the session carries; the examples are of the first
 * @param account of the example order, as an OMS would give it
 */
public record DialectPreview(
        SessionConfig session,
        List<Instrument> instruments,
        @Nullable String account) {

    /** One for each session that names a dialect other than the standard one. */
    public static List<DialectPreview> of(FixConfig config) {
        return config.sessions().stream()
                .filter(session -> !session.dialect().isStandard())
                .map(session -> new DialectPreview(
                        session,
                        session.role() == Role.VENUE
                                ? config.instrumentsTradedAt(session)
                                : config.instrumentsFedBy(session),
                        null))
                .toList();
    }

    /** An example of each message, with secrets hidden, and then the venue's limits. */
    public String examples() {
        TextTable table = new TextTable(
                session.targetCompId(),
                "dialect " + session.dialect().name() + ", " + session.version().label());
        Stream.concat(Stream.of(logon()), instruments.stream().limit(1).flatMap(this::requests))
                .forEach(message -> table.row("sends", shown(message)));
        habits().forEach(habit -> table.row("", habit));
        return table.toString();
    }

    /** For each field that the dialect requires and that would be missing, how to supply it. */
    public List<String> needs() {
        Map<Integer, Set<String>> symbolsByTag = new TreeMap<>();
        for (Instrument instrument : instruments) {
            requests(instrument)
                    .forEach(message -> session.dialect().requiredTags(typeOf(message)).stream()
                            .filter(tag -> !message.isSetField(tag)
                                    && !message.getHeader().isSetField(tag))
                            .forEach(tag -> symbolsByTag
                                    .computeIfAbsent(tag, missing -> new LinkedHashSet<>())
                                    .add(instrument.symbol())));
        }
        return symbolsByTag.entrySet().stream()
                .map(missing ->
                        session.place() + ": dialect " + session.dialect().name() + " still needs "
                                + Dictionaries.label(missing.getKey())
                                + (missing.getKey() == Account.FIELD
                                        ? " on orders that come with none"
                                        : missing.getValue().size() == instruments.size()
                                                ? ""
                                                : " for " + Words.list(missing.getValue()))
                                + ": " + Remedies.toSupply(missing.getKey(), MsgType.ORDER_SINGLE))
                .toList();
    }

    private Message logon() {
        Message logon = new MessageBuilder(MsgType.LOGON)
                .number(EncryptMethod.FIELD, EncryptMethod.NONE_OTHER)
                .text(HeartBtInt.FIELD, session.quickfix().get("HeartBtInt"))
                .build();
        return LogonFields.addTo(logon, session);
    }

    private Stream<Message> requests(Instrument instrument) {
        return session.role() == Role.VENUE ? orderRequests(instrument) : subscriptions(instrument);
    }

    private Stream<Message> subscriptions(Instrument instrument) {
        return new FeedDecoder(List.of(instrument), session.feed(), session.version(), session.maxGroupEntries())
                .subscribe().stream().map(session.dialect()::apply);
    }

    private Stream<Message> orderRequests(Instrument instrument) {
        TestOrder entered = new TestOrder(instrument, account, "C1", null, 0, instrument.minQty());
        TestOrder working = entered.named("C1", "V1");
        VenueTraits traits = session.venue().traits();
        List<VenueRequest> requests = new ArrayList<>(List.of(entered.enter()));
        if (traits.takesReplaces()) {
            requests.add(working.cut("C2").replacing(working));
        }
        requests.add(working.cancel("C3"));
        if (traits.takesStatusRequests()) {
            requests.add(working.askStatus());
        }
        return requests.stream().map(new VenueEncoder(session, List.of(instrument))::encode);
    }

    private List<String> habits() {
        VenueOptions options = session.venue();
        VenueTraits traits = options.traits();
        List<String> habits = new ArrayList<>();
        if (options.recoveryNotice() != null) {
            habits.add("waits after each Logon for " + options.recoveryNotice());
        }
        if (!traits.takesStatusRequests()) {
            habits.add("never asks for a status: a child in doubt is cancelled");
        }
        if (!traits.takesIoc()) {
            habits.add("crosses with a day order and a cancel");
        }
        if (traits.maxMessagesPerSecond() != VenueTraits.NO_LIMIT) {
            habits.add("sends at most " + traits.maxMessagesPerSecond() + " requests a second");
        }
        if (!options.logonLimit().period().isZero()) {
            habits.add("logs on at most " + options.logonLimit());
        }
        return habits;
    }

    private String shown(Message message) {
        return MessageLog.shown(session.dialect().withoutSecrets(message.toString()))
                .replaceAll("^9=\\d+\\||\\|10=\\d+\\|$", "")
                .replaceFirst("\\|38=[^|]*", "|38=QTY")
                .replaceFirst("\\|44=[^|]*", "|44=PRICE")
                .replaceFirst("\\|60=[^|]*", "|60=TIME");
    }

    private static String typeOf(Message message) {
        return message.getHeader().getOptionalString(MsgType.FIELD).orElseThrow();
    }
}
