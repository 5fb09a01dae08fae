package dev.tstar.fix.codec.oms;

import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.DeliverToCompID;
import quickfix.field.DeliverToLocationID;
import quickfix.field.DeliverToSubID;
import quickfix.field.OnBehalfOfCompID;
import quickfix.field.OnBehalfOfLocationID;
import quickfix.field.OnBehalfOfSubID;

/**
 * Who sent a request: the session's own OMS, or a firm behind it.
 *
 * @param firm OnBehalfOfCompID(115); null if there is none
 */
public record Requester(String compId, @Nullable String firm, OnBehalfOf onBehalfOf) {

    static Requester read(String compId, Fields fields) throws FieldFault {
        if (fields.first(OnBehalfOfCompID.FIELD) == null) {
            return new Requester(compId, null, OnBehalfOf.NONE);
        }
        return new Requester(
                compId,
                OrderReader.name(fields, OnBehalfOfCompID.FIELD),
                new OnBehalfOf(
                        nameOrEmpty(fields, OnBehalfOfSubID.FIELD), nameOrEmpty(fields, OnBehalfOfLocationID.FIELD)));
    }

    /** The sender of a client's order, on the session with that CompID. */
    public static Requester of(String compId, String client, @Nullable OnBehalfOf onBehalfOf) {
        return new Requester(
                compId,
                client.equals(compId) ? null : ClientNames.firmOf(client),
                Objects.requireNonNullElse(onBehalfOf, OnBehalfOf.NONE));
    }

    /** The name under which the engine keeps its orders and limits. */
    public String client() {
        return firm == null ? compId : ClientNames.of(compId, firm);
    }

    /** Sets DeliverToCompID(128), DeliverToSubID(129) and DeliverToLocationID(145), by which a hub forwards a reply. */
    public Message address(Message reply) {
        if (firm != null) {
            reply.getHeader().setString(DeliverToCompID.FIELD, firm);
            setUnlessEmpty(reply, DeliverToSubID.FIELD, onBehalfOf.subId());
            setUnlessEmpty(reply, DeliverToLocationID.FIELD, onBehalfOf.locationId());
        }
        return reply;
    }

    private static void setUnlessEmpty(Message reply, int tag, String value) {
        if (!value.isEmpty()) {
            reply.getHeader().setString(tag, value);
        }
    }

    private static String nameOrEmpty(Fields fields, int tag) throws FieldFault {
        return fields.first(tag) == null ? "" : OrderReader.name(fields, tag);
    }
}
