package dev.tstar.fix.session;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Parent;
import dev.tstar.fix.codec.oms.OmsEncoder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.journal.JournalState;
import dev.tstar.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The clients that have orders in the journal but no session in the configuration. Nobody would hear of their fills,
 * so their parents are cancelled. Their reports are kept under the old session's name, in case it is put back.
 */
final class RemovedClients {
    private static final Logger LOG = LoggerFactory.getLogger(RemovedClients.class);

    private final SessionContext context;
    private final JournalState state;
    private final Map<String, JournaledStore> stores = new HashMap<>();

    RemovedClients(SessionContext context, JournalState state) {
        this.context = context;
        this.state = state;
    }

    void cancelParents(Predicate<String> hasSession) {
        List<String> clients = state.ledger().parents().stream()
                .filter(Parent::isLive)
                .map(Parent::client)
                .distinct()
                .filter(hasSession.negate())
                .toList();
        for (String client : clients) {
            context.host()
                    .on(new OperatorInput.Raise(
                            Alert.SESSION, client + " has no session any more, so its orders are cancelled"));
            context.host().on(new ClientInput.Gone(client, "Canceled because the session was removed"));
        }
    }

    /** Legs' fills are not kept, as the session may not have asked for them. */
    void keep(ClientMessage message) {
        if (message instanceof ClientMessage.LegFill) {
            return;
        }
        for (String compId : List.of(message.client(), ClientNames.hubOf(message.client()))) {
            JournaledStore store = stores.computeIfAbsent(compId, this::formerStore);
            if (store != null) {
                store.owe(new ReplyRouter(compId).recipientOf(message).address(new OmsEncoder(true).encode(message)));
                return;
            }
        }
        LOG.error("A report for {} is lost: the journal has no session of that client", Words.quote(message.client()));
    }

    /** Of the sessions that this client has had, under any SenderCompID of ours, the one that was reset last. */
    private @Nullable JournaledStore formerStore(String client) {
        Set<String> configured =
                context.config().sessions().stream().map(SessionConfig::name).collect(Collectors.toSet());
        return state.sessions().entrySet().stream()
                .filter(session -> session.getKey().endsWith("->" + client) && !configured.contains(session.getKey()))
                .max(Comparator.comparingLong(session -> session.getValue().creationNanos()))
                .map(session -> new JournaledStore(session.getKey(), session.getValue(), context.commits()::add))
                .orElse(null);
    }
}
