package dev.tstar.fix.session;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.fix.codec.oms.Requester;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Addresses the messages on an OMS's session to the firms behind it, where it is a hub. */
final class ReplyRouter {
    private final String compId;

    /** The firms that have claimed orders from journal format 1, which does not say whose they are. */
    private final Map<String, Requester> claimsByParentId = new HashMap<>();

    private @Nullable Requester asking;

    ReplyRouter(String compId) {
        this.compId = compId;
    }

    /** Sets whose request the engine is answering, or null once it has. */
    void setAsking(@Nullable Requester requester) {
        asking = requester;
    }

    /** An answer goes to whoever asked, and any other report to whoever sent the order. */
    Requester recipientOf(ClientMessage message) {
        if (message instanceof ClientMessage.LegFill leg) {
            return recipientOf(leg.report());
        }
        Requester asker = asking != null && asking.client().equals(message.client()) ? asking : null;
        if (!(message instanceof ClientMessage.Execution execution)) {
            OnBehalfOf sender = message instanceof ClientMessage.ListStatus list ? list.onBehalfOf() : null;
            return asker != null ? asker : Requester.of(compId, message.client(), sender);
        }
        Fact.ParentAccepted order = execution.order();
        if (order.onBehalfOf() == null) {
            if (asking != null && asking.firm() != null) {
                claimsByParentId.put(order.parentId(), asking);
            }
            return claimsByParentId.getOrDefault(order.parentId(), Requester.of(compId, order.client(), null));
        }
        return asker != null && execution.reply() != null
                ? asker
                : Requester.of(compId, order.client(), order.onBehalfOf());
    }
}
