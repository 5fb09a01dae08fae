package dev.tstar.fix.session;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import java.util.HashMap;
import java.util.Map;
import quickfix.Application;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.DefaultDataDictionaryProvider;
import quickfix.DefaultSessionFactory;
import quickfix.FixVersions;
import quickfix.Log;
import quickfix.MessageStore;
import quickfix.MessageUtils;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.fix44.MessageFactory;

/** Makes QuickFIX/J sessions, with the settings that each role needs. */
final class QuickFix {
    private QuickFix() {}

    static Session session(SessionConfig config, Application application, MessageStore store, Log log) {
        Map<String, String> values = settings(config);
        SessionID id = new SessionID(
                FixVersions.BEGINSTRING_FIX44,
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
            Session session = new DefaultSessionFactory(application, same -> store, same -> log, new MessageFactory())
                    .create(id, settings);
            // Stored reports are parsed before they are resent. Each session has its own copy of the dictionary.
            if (session.getDataDictionaryProvider() instanceof DefaultDataDictionaryProvider provider) {
                DataDictionary ours = Dictionaries.oms();
                provider.addTransportDictionary(id.getBeginString(), ours);
                provider.addApplicationDictionary(MessageUtils.toApplVerID(id.getBeginString()), ours);
            }
            return session;
        } catch (ConfigError e) {
            throw config.place().fault(String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, String> settings(SessionConfig config) {
        Map<String, String> settings = new HashMap<>(config.quickfix());
        String acceptor = config.role().isAcceptor() ? "Y" : "N";
        settings.put("UseDataDictionary", acceptor);
        settings.put("DataDictionary", "dev/tstar/fix/session/placeholder.xml");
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
