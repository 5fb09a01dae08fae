package dev.tstar.fix.session;

import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.QuickMessage;
import dev.tstar.fix.config.SessionConfig;
import quickfix.Message;
import quickfix.MessageUtils;
import quickfix.field.BeginString;
import quickfix.field.GapFillFlag;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.NewSeqNo;
import quickfix.field.NoMDEntries;
import quickfix.field.OnBehalfOfCompID;
import quickfix.field.OnBehalfOfLocationID;
import quickfix.field.OnBehalfOfSubID;
import quickfix.field.OrigSendingTime;
import quickfix.field.PossDupFlag;
import quickfix.field.SenderCompID;
import quickfix.field.SendingTime;
import quickfix.field.TargetCompID;

/**
 * An incoming message with only the fields that the session protocol needs. The decoders read the rest from its text,
 * so no validation by QuickFIX/J can swallow a fill, and a tick is parsed once.
 */
final class InboundMessage extends QuickMessage {
    private static final long serialVersionUID = 1;

    private final String text;
    private String type = "";
    private int seqNum;

    InboundMessage(String text) {
        this.text = text;
        boolean admin = false;
        for (FieldCursor field = new FieldCursor(text); field.next(); ) {
            switch (field.tag()) {
                case MsgType.FIELD -> {
                    if (type.isEmpty()) {
                        type = field.value();
                        admin = MessageUtils.isAdminMessage(type);
                        header.setString(MsgType.FIELD, type);
                    }
                }
                case MsgSeqNum.FIELD -> {
                    long number = field.whole();
                    if (seqNum == 0 && number > 0 && number < Integer.MAX_VALUE) {
                        seqNum = (int) number;
                        header.setInt(MsgSeqNum.FIELD, seqNum);
                    }
                }
                case BeginString.FIELD,
                        SenderCompID.FIELD,
                        TargetCompID.FIELD,
                        OnBehalfOfCompID.FIELD,
                        OnBehalfOfSubID.FIELD,
                        OnBehalfOfLocationID.FIELD,
                        SendingTime.FIELD,
                        PossDupFlag.FIELD,
                        OrigSendingTime.FIELD -> header.setString(field.tag(), field.value());
                case NoMDEntries.FIELD -> {
                    return;
                }
                default -> {
                    if (admin && field.tag() > 0) {
                        setString(field.tag(), field.value());
                    }
                }
            }
        }
        if (isReset()) {
            // FIX ignores the number of a SequenceReset in reset mode, but QuickFIX/J requires one.
            seqNum = 0;
            header.setInt(MsgSeqNum.FIELD, 0);
        }
    }

    /** A gap fill in the peer's name, which makes QuickFIX/J skip the messages from {@code seqNum} up to {@code nextSeqNum}. */
    static InboundMessage gapFill(SessionConfig peer, int seqNum, int nextSeqNum) {
        Message fill = new MessageBuilder(MsgType.SEQUENCE_RESET)
                .text(GapFillFlag.FIELD, "Y")
                .number(NewSeqNo.FIELD, nextSeqNum)
                .build();
        fill.getHeader().setString(BeginString.FIELD, peer.version().beginString());
        fill.getHeader().setString(SenderCompID.FIELD, peer.targetCompId());
        fill.getHeader().setString(TargetCompID.FIELD, peer.senderCompId());
        fill.getHeader().setInt(MsgSeqNum.FIELD, seqNum);
        fill.getHeader().setField(new SendingTime());
        return new InboundMessage(fill.toString());
    }

    /** Whether it is a SequenceReset in reset mode, and not a gap fill. */
    boolean isReset() {
        return is(MsgType.SEQUENCE_RESET) && !says(GapFillFlag.FIELD);
    }

    /** Whether a flag of the header or of a session message is Y. */
    boolean says(int tag) {
        return field(tag).equals("Y");
    }

    /** MsgType(35), or empty if it is absent. */
    String type() {
        return type;
    }

    boolean is(String msgType) {
        return type.equals(msgType);
    }

    /** MsgSeqNum(34), or 0 if it is absent or invalid. */
    int seqNum() {
        return seqNum;
    }

    /** A field of the header or of a session message; empty if it is absent. */
    String field(int tag) {
        return header.getOptionalString(tag).or(() -> getOptionalString(tag)).orElse("");
    }

    @Override
    public String toRawString() {
        return text;
    }
}
