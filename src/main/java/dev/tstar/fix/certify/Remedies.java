package dev.tstar.fix.certify;

import com.google.common.primitives.Ints;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.field.Account;
import quickfix.field.BeginString;
import quickfix.field.BusinessRejectReason;
import quickfix.field.ClOrdID;
import quickfix.field.ExecType;
import quickfix.field.MsgType;
import quickfix.field.OrdRejReason;
import quickfix.field.RefTagID;
import quickfix.field.SessionRejectReason;
import quickfix.field.Text;

/** Names the setting that would mend what a counterparty refused. Each is a guess from the refusal's own fields. */
final class Remedies {
    private static final Map<Integer, String> COLUMNS =
            Map.of(22, "security_id_source", 48, "security_id", 167, "maturity", 200, "maturity", 207, "exchange");
    private static final Map<Integer, String> KEYS = Map.of(
            1, "Account",
            50, "SenderSubID",
            57, "TargetSubID",
            142, "SenderLocationID",
            553, "Username",
            554, "Password",
            1028, "ManualOrderIndicator");
    private static final Map<String, String> KEYS_TO_DO_WITHOUT =
            Map.of("G", "ReplaceRequests=N", "H", "StatusRequests=N");
    private static final Set<String> UNLISTED_TAG_REASONS = Set.of("0", "2", "3");
    private static final Pattern TAG_IN_TEXT = Pattern.compile("(?i)(?:tag|field)\\W{0,3}(\\d{1,6})|\\((\\d{1,6})\\)");
    static final String NAMING = "check the contract's venue_symbol, security_id, maturity and exchange in"
            + " instruments.csv, and SymbolStyle";

    private Remedies() {}

    static String toSupply(int tag, String msgType) {
        if (KEYS.containsKey(tag)) {
            return "set " + KEYS.get(tag) + " in the session";
        } else if (COLUMNS.containsKey(tag)) {
            return "fill in the " + COLUMNS.get(tag) + " column of instruments.csv";
        }
        String line = switch (tag) {
            case 96 -> "96={Password}";
            case 453 -> "Group.453=448=ID|447=D|452=ROLE";
            default -> tag + "=VALUE";
        };
        return "the dialect must have a line like " + line + " under [" + msgType
                + "], and a value for each name in it";
    }

    /** For a Logon that got this answer, or none. */
    static String forLogon(SessionConfig session, @Nullable Fields answer) {
        if (answer == null) {
            return "check the address, SenderCompID, TargetCompID, BeginString and SocketUseSSL";
        }
        String version = answer.firstOr(BeginString.FIELD, "");
        if (!version.equals(session.version().beginString())) {
            return "set BeginString=" + version;
        } else if (says(answer, "seq")) {
            return "set ResetOnLogon=Y, or have the venue reset its numbers";
        }
        Integer tag = blamedTag(answer);
        return tag != null
                ? forTag(MsgType.LOGON, tag, answer)
                : "check Username and Password; if the password belongs in RawData, write 96={Password} under [A]";
    }

    /** For a request that got this answer, or none. */
    static String forRequest(String msgType, @Nullable Fields answer) {
        String without = KEYS_TO_DO_WITHOUT.get(msgType);
        if (answer == null) {
            return without == null ? "check the venue's log, or allow more time with --timeout" : "set " + without;
        }
        if (without != null
                && (answer.is(BusinessRejectReason.FIELD, "3") || answer.is(SessionRejectReason.FIELD, "11"))) {
            return "set " + without;
        }
        Integer tag = blamedTag(answer);
        if (tag != null) {
            return forTag(msgType, tag, answer);
        } else if (answer.is(OrdRejReason.FIELD, "15") || says(answer, "account")) {
            return toSupply(Account.FIELD, msgType) + ", or give --account";
        } else if (answer.is(OrdRejReason.FIELD, "1") || says(answer, "symbol|security|instrument|contract")) {
            return NAMING;
        } else if (says(answer, "clordid")) {
            return forTag(msgType, ClOrdID.FIELD, answer);
        } else if (says(answer, "price|tick")) {
            return "check tick_size and price_factor in instruments.csv, or rest nearer with --ticks";
        } else if (msgType.equals(MsgType.ORDER_STATUS_REQUEST) && answer.is(MsgType.FIELD, "8")) {
            return "if that is its status reply, add 150=" + answer.firstOr(ExecType.FIELD, "") + " to StatusReply";
        }
        return "compare the request with the venue's documents, and change the dialect under [" + msgType + "]";
    }

    /** For an answer about an order that was never sent, which the dialect does not take to mean so. */
    static String forUnknownOrder(Fields answer) {
        return "if that means \"no such order\", add "
                + Stream.of(35, 372, 380, 39, 102, 103)
                        .filter(tag -> answer.first(tag) != null)
                        .map(tag -> tag + "=" + answer.first(tag))
                        .collect(Collectors.joining("|"))
                + " to UnknownOrder";
    }

    /** For a subscription that got this answer, or none. */
    static String forSubscription(@Nullable Fields answer) {
        Integer tag = answer == null ? null : blamedTag(answer);
        return answer != null && tag != null
                ? forTag(MsgType.MARKET_DATA_REQUEST, tag, answer)
                : "check that the market is open, then the contract's feed_symbol and price_factor, and the feed's"
                        + " BookKeying and MarketDepth; or give --price";
    }

    private static String forTag(String msgType, int tag, Fields answer) {
        if (answer.is(SessionRejectReason.FIELD, "1")
                || answer.is(BusinessRejectReason.FIELD, "5")
                || says(answer, "missing|required")) {
            return toSupply(tag, msgType);
        } else if (UNLISTED_TAG_REASONS.contains(answer.firstOr(SessionRejectReason.FIELD, ""))
                || says(answer, "not (defined|allowed|listed|supported)|undefined|unexpected")) {
            return "write Omit=" + tag + " under [" + msgType + "] in the dialect";
        } else if (tag == ClOrdID.FIELD) {
            return "set MaxClOrdIdLength, or ClOrdIdDigitsOnly=Y";
        }
        return "give " + Dictionaries.label(tag) + " a value that the venue takes: " + toSupply(tag, msgType);
    }

    private static @Nullable Integer blamedTag(Fields answer) {
        Matcher inText = TAG_IN_TEXT.matcher(answer.firstOr(Text.FIELD, ""));
        String named = inText.find() ? inText.group(inText.group(1) == null ? 2 : 1) : "";
        return Ints.tryParse(answer.firstOr(RefTagID.FIELD, named));
    }

    private static boolean says(Fields answer, String words) {
        return Pattern.compile(words)
                .matcher(answer.firstOr(Text.FIELD, "").toLowerCase(Locale.ROOT))
                .find();
    }
}
