package dev.tstar.fix.codec.oms;

import com.google.common.collect.ImmutableList;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import quickfix.DataDictionary;
import quickfix.Field;
import quickfix.Message;
import quickfix.field.BeginString;
import quickfix.field.CopyMsgIndicator;
import quickfix.field.CxlRejReason;
import quickfix.field.ExecTransType;
import quickfix.field.MassActionReportID;
import quickfix.field.MsgType;
import quickfix.field.OrdRejReason;
import quickfix.field.OrderID;
import quickfix.field.SecurityIDSource;
import quickfix.field.SecurityType;
import quickfix.field.TargetStrategy;

/**
 * Puts a message for a client into the form that its session speaks. It is applied as each message leaves, because a
 * report may have been journaled under another version or another setting of AlgoReportTags.
 *
 * @param algoTags whether reports keep TargetStrategy(847) and our own tags, which stock dictionaries refuse
 */
public record ReportTranslator(FixVersion version, boolean algoTags) {
    private static final int FIRST_USER_TAG = 5000;

    /** What stands in for a value that the version lacks: "broker option" as a reason, "undisclosed" as a side. */
    private static final Map<Integer, String> FALLBACKS =
            Map.of(OrdRejReason.FIELD, "0", CxlRejReason.FIELD, "2", OrderReader.SIDE, "7");

    /** An OMS that named its contract with a value of its own, such as TT's 22=96, expects it back. */
    private static final Set<Integer> NAMING_TAGS = Set.of(SecurityIDSource.FIELD, SecurityType.FIELD);

    /** Changes the message in place. Translating it again changes nothing. */
    public void translate(Message message) {
        message.getHeader().setString(BeginString.FIELD, version.beginString());
        if (typeOf(message).equals(MsgType.EXECUTION_REPORT)) {
            translateExecution(message);
        } else if (typeOf(message).equals(MsgType.ORDER_MASS_CANCEL_REPORT)) {
            translateMassCancelReport(message);
        }
        if (version != FixVersion.FIX_44 || !algoTags) {
            keepToDictionary(message);
        }
    }

    private void translateExecution(Message report) {
        if (report.isSetField(ExecTransType.FIELD)) {
            Fix42Reports.fromFix42(report);
        }
        if (version == FixVersion.FIX_42) {
            Fix42Reports.toFix42(report);
        }
        if (!algoTags) {
            // QuickFIX C++ lists only 1, 2 and 3 for this tag.
            report.removeField(TargetStrategy.FIELD);
        }
    }

    private void translateMassCancelReport(Message report) {
        if (version == FixVersion.FIX_42) {
            Fix42Reports.massCancelReportToNews(report);
        } else if (version == FixVersion.FIX_50_SP2) {
            report.getOptionalString(OrderID.FIELD).ifPresent(id -> report.setString(MassActionReportID.FIELD, id));
        } else {
            report.removeField(MassActionReportID.FIELD);
        }
    }

    /** Removes the fields and groups that the version does not allow, and the values that it does not list. */
    private void keepToDictionary(Message message) {
        DataDictionary stock = Dictionaries.stock(version);
        String type = typeOf(message);
        boolean echoesOwnNaming =
                !message.isSetField(CopyMsgIndicator.FIELD) && !message.isSetField(OrdRejReason.FIELD);
        for (Field<?> field : ImmutableList.copyOf(message.iterator())) {
            int tag = field.getTag();
            if (algoTags && (tag >= FIRST_USER_TAG || (tag == TargetStrategy.FIELD && stock.isField(tag)))) {
                continue;
            }
            if (!stock.isMsgField(type, tag)) {
                if (message.hasGroup(tag)) {
                    message.removeGroup(tag);
                }
                message.removeField(tag);
            } else if (!(echoesOwnNaming && NAMING_TAGS.contains(tag))
                    && stock.hasFieldValue(tag)
                    && !stock.isFieldValue(tag, String.valueOf(field.getObject()))) {
                message.removeField(tag);
                Optional.ofNullable(FALLBACKS.get(tag)).ifPresent(value -> message.setString(tag, value));
            }
        }
    }

    private static String typeOf(Message message) {
        return message.getHeader().getOptionalString(MsgType.FIELD).orElse("");
    }
}
