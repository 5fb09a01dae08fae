package dev.tstar.fix.session;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quickfix.Application;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.DefaultDataDictionaryProvider;
import quickfix.DefaultMessageFactory;
import quickfix.DefaultSessionFactory;
import quickfix.Log;
import quickfix.MessageStore;
import quickfix.MessageUtils;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SessionState;

/** Makes QuickFIX/J sessions, with the settings that each role needs. */
final class QuickFix {
    private QuickFix() {}

    static Session session(SessionConfig config, Application application, MessageStore store, Log log) {
        Map<String, String> values = settings(config);
        SessionID id = new SessionID(
                config.version().beginString(),
                config.senderCompId(),
                values.get("SenderSubID"),
                values.get("SenderLocationID"),
                config.targetCompId(),
                values.get("TargetSubID"),
                values.get("TargetLocationID"),
                values.get("SessionQualifier"));
        SessionSettings settings = new SessionSettings();
        values.forEach((key, value) -> settings.setString(id, key, value));
        try {
            Session session = new DefaultSessionFactory(
                            application, same -> store, same -> log, new DefaultMessageFactory())
                    .create(id, settings);
            // The dictionary serves only to parse stored reports for a resend, so one does for every version.
            if (session.getDataDictionaryProvider() instanceof DefaultDataDictionaryProvider provider) {
                DataDictionary ours = Dictionaries.oms();
                for (FixVersion version : FixVersion.values()) {
                    provider.addTransportDictionary(version.beginString(), ours);
                    provider.addApplicationDictionary(MessageUtils.toApplVerID(version.label()), ours);
                }
            }
            return session;
        } catch (ConfigError e) {
            throw config.place().fault(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Applies a SequenceReset in constant time, which leaves QuickFIX/J nothing to do. It would count from 1 up to the
     * new number, to drop the queued messages below it.
     */
    static void skipTo(Session session, int nextSeqNum) {
        try {
            Field field = Session.class.getDeclaredField("state");
            field.setAccessible(true);
            SessionState state = (SessionState) field.get(session);
            SessionState.ResendRange asked = state.getResendRange();
            boolean mustAskForNextChunk = asked.isChunkedResendRequest()
                    && nextSeqNum >= asked.getCurrentEndSeqNo()
                    && nextSeqNum < asked.getEndSeqNo();
            if (nextSeqNum > state.getNextTargetMsgSeqNum() && !mustAskForNextChunk) {
                state.setNextTargetMsgSeqNum(nextSeqNum);
                state.getQueuedSeqNums().removeIf(queued -> queued < nextSeqNum);
            }
        } catch (ReflectiveOperationException | IOException e) {
            throw new IllegalStateException("QuickFIX/J's session state cannot be reached", e);
        }
    }

    private static Map<String, String> settings(SessionConfig config) {
        Map<String, String> settings = new HashMap<>(config.quickfix());
        String acceptor = config.role().isAcceptor() ? "Y" : "N";
        settings.put("UseDataDictionary", acceptor);
        for (String key : List.of("DataDictionary", "TransportDataDictionary", "AppDataDictionary")) {
            settings.put(key, "dev/tstar/fix/session/placeholder.xml");
        }
        settings.put("DefaultApplVerID", config.version().label());
        settings.put("PersistMessages", acceptor);
        settings.put("ValidateIncomingMessage", "N");
        settings.put("RejectMessageOnUnhandledException", "Y");
        if (config.role() == Role.VENUE) {
            // A fill counts however late or ill-stamped it is.
            settings.putIfAbsent("CheckLatency", "N");
            settings.putIfAbsent("RequiresOrigSendingTime", "N");
        } else if (config.role() == Role.MARKET_DATA) {
            settings.put("ResetOnLogon", "Y");
        }
        return settings;
    }
}
