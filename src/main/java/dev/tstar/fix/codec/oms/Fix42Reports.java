package dev.tstar.fix.codec.oms;

import quickfix.FieldMap;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.ClientID;
import quickfix.field.CopyMsgIndicator;
import quickfix.field.CumQty;
import quickfix.field.ExecRefID;
import quickfix.field.ExecTransType;
import quickfix.field.ExecType;
import quickfix.field.Headline;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LinesOfText;
import quickfix.field.MsgType;
import quickfix.field.NoPartyIDs;
import quickfix.field.OrdStatus;
import quickfix.field.OrderQty;
import quickfix.field.PartyID;
import quickfix.field.Text;
import quickfix.field.TotalAffectedOrders;

/**
 * Converts reports between FIX 4.4 and FIX 4.2. In 4.2 a fill has ExecType 1 or 2, and ExecTransType(20) marks a bust,
 * a correction or a status report.
 */
final class Fix42Reports {
    private static final char PARTIAL_FILL = '1';
    private static final char FILL = '2';
    private static final char REPLACED = '5';

    private Fix42Reports() {}

    static void toFix42(Message report) {
        char execType = character(report, ExecType.FIELD);
        char status = character(report, OrdStatus.FIELD);
        boolean complete = text(report, CumQty.FIELD).equals(text(report, OrderQty.FIELD));
        report.setChar(
                ExecTransType.FIELD,
                switch (execType) {
                    case ExecType.TRADE_CANCEL -> ExecTransType.CANCEL;
                    case ExecType.TRADE_CORRECT -> ExecTransType.CORRECT;
                    case ExecType.ORDER_STATUS -> ExecTransType.STATUS;
                    default -> ExecTransType.NEW;
                });
        report.setChar(
                ExecType.FIELD,
                switch (execType) {
                    case ExecType.TRADE, ExecType.TRADE_CANCEL, ExecType.TRADE_CORRECT ->
                        status == OrdStatus.FILLED || complete ? FILL : PARTIAL_FILL;
                    case ExecType.ORDER_STATUS -> status;
                    default -> execType;
                });
        if (execType == ExecType.REPLACED && status == OrdStatus.NEW) {
            report.setChar(OrdStatus.FIELD, REPLACED);
        }
        if (!report.isSetField(LastQty.FIELD)) {
            // FIX 4.2 asks for zeros on a report that is no fill.
            report.setInt(LastQty.FIELD, 0);
            report.setInt(LastPx.FIELD, 0);
        }
        if (report.isSetField(CopyMsgIndicator.FIELD)) {
            report.getGroups(NoPartyIDs.FIELD)
                    .forEach(client -> report.setString(ClientID.FIELD, text(client, PartyID.FIELD)));
        }
    }

    static void fromFix42(Message report) {
        char execType = character(report, ExecType.FIELD);
        report.setChar(
                ExecType.FIELD,
                switch (character(report, ExecTransType.FIELD)) {
                    case ExecTransType.CANCEL -> ExecType.TRADE_CANCEL;
                    case ExecTransType.CORRECT -> ExecType.TRADE_CORRECT;
                    case ExecTransType.STATUS -> ExecType.ORDER_STATUS;
                    default -> execType == PARTIAL_FILL || execType == FILL ? ExecType.TRADE : execType;
                });
        report.removeField(ExecTransType.FIELD);
        if (character(report, OrdStatus.FIELD) == REPLACED) {
            report.setChar(OrdStatus.FIELD, OrdStatus.NEW);
        }
        if (text(report, LastQty.FIELD).equals("0") && !report.isSetField(ExecRefID.FIELD)) {
            report.removeField(LastQty.FIELD);
            report.removeField(LastPx.FIELD);
        }
        if (report.isSetField(ClientID.FIELD)) {
            OmsEncoder.markAsCopy(report, text(report, ClientID.FIELD));
            report.removeField(ClientID.FIELD);
        }
    }

    /** FIX 4.2 has no OrderMassCancelReport, so its outcome is told as News. */
    static void massCancelReportToNews(Message report) {
        String outcome = report.isSetField(TotalAffectedOrders.FIELD)
                ? "Orders affected: " + text(report, TotalAffectedOrders.FIELD)
                : text(report, Text.FIELD);
        report.getHeader().setString(MsgType.FIELD, MsgType.NEWS);
        report.setString(Headline.FIELD, "Mass cancel " + text(report, ClOrdID.FIELD));
        report.removeField(Text.FIELD);
        Group line = new Group(LinesOfText.FIELD, Text.FIELD);
        line.setString(Text.FIELD, outcome);
        report.addGroup(line);
    }

    private static String text(FieldMap fields, int tag) {
        return fields.getOptionalString(tag).orElse("");
    }

    private static char character(FieldMap fields, int tag) {
        return fields.getOptionalString(tag).orElse("?").charAt(0);
    }
}
