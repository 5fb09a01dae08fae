package dev.tstar.fix.session;

import dev.tstar.core.order.Alert;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.spec.Dictionaries;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import quickfix.FieldException;
import quickfix.UnsupportedMessageType;
import quickfix.field.ClOrdID;
import quickfix.field.DKReason;
import quickfix.field.ExecID;
import quickfix.field.Headline;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.MsgType;
import quickfix.field.OrderID;
import quickfix.field.SessionRejectReason;
import quickfix.field.Symbol;
import quickfix.field.Text;

/** Handles the application messages that a session's decoder does not read. */
final class Notices {
    /** News and e-mail, and what is published about securities, trading sessions and users. */
    private static final Set<String> NOTICE_TYPES =
            Set.of("B", "C", "d", "f", "h", "y", "BF", "BJ", "BK", "BP", "BS", "CB");

    private static final List<Integer> TRADE_TAGS = List.of(
            OrderID.FIELD,
            ClOrdID.FIELD,
            ExecID.FIELD,
            Symbol.FIELD,
            LastQty.FIELD,
            LastPx.FIELD,
            DKReason.FIELD,
            Text.FIELD);

    private Notices() {}

    /**
     * Alerts on a message that disputes or changes a trade, and accepts a notice from a venue or a feed. For any other
     * message it throws, and QuickFIX/J rejects it.
     */
    static void accept(FixSession session, InboundMessage message) throws UnsupportedMessageType {
        String type = message.type();
        if (message.is(MsgType.DONT_KNOW_TRADE)) {
            session.alert(Alert.TRADE_QUERIED, "does not know a trade (35=Q): " + describeTrade(message));
        } else if (message.is(MsgType.TRADE_CAPTURE_REPORT)) {
            session.alert(
                    Alert.TRADE_QUERIED, "sent a trade update (35=AE), which is not booked: " + describeTrade(message));
        } else if (NOTICE_TYPES.contains(type) && !session.config.role().isAcceptor()) {
            if (message.is(MsgType.NEWS)) {
                session.log.info("news: " + Fields.of(message).firstOr(Headline.FIELD, "no headline"));
            }
        } else if (type.startsWith("U")
                || Dictionaries.stock(session.config.version()).isMsgType(type)) {
            throw new UnsupportedMessageType();
        } else {
            throw new FieldException(SessionRejectReason.INVALID_MSGTYPE, MsgType.FIELD);
        }
    }

    private static String describeTrade(InboundMessage message) {
        Fields fields = Fields.of(message);
        return TRADE_TAGS.stream()
                .filter(tag -> fields.first(tag) != null)
                .map(tag -> Dictionaries.label(tag) + " " + fields.first(tag))
                .collect(Collectors.joining(", "));
    }
}
