package dev.tstar.fix.config;

import com.google.common.collect.ImmutableSet;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import dev.tstar.fix.dialect.MessagePattern;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a venue behaves. A dialect gives most of these, and a session may override them.
 *
 * @param statusReply matches the execution reports that answer an OrderStatusRequest, beyond those that FIX marks so
 * @param unknownOrder matches the answers that say that the venue has no such order, beyond those of FIX
 * @param recoveryNotice matches the message that ends the replay of missed reports; null if the venue sends none
 * @param ignoredMsgTypes messages that the venue sends unasked, and that need no answer
 * @param followSeqNums whether to take the venue's word when its Logon or Logout disputes the sequence numbers
 */
public record VenueOptions(
        VenueTraits traits,
        SymbolStyle symbolStyle,
        Accounts accounts,
        MessagePattern statusReply,
        MessagePattern unknownOrder,
        @Nullable MessagePattern recoveryNotice,
        Set<String> ignoredMsgTypes,
        boolean followSeqNums,
        LogonLimit logonLimit) {

    /** What a session that is not a venue's has. */
    static final VenueOptions NONE = read(new Settings(new Place("", 0), List.of(), null, Map.of(), new Faults()));

    static VenueOptions read(Settings venue) {
        return new VenueOptions(
                traits(venue),
                venue.get("SymbolStyle", value -> value.choice(SymbolStyle.class), SymbolStyle.CONTRACT),
                Accounts.read(venue),
                venue.get("StatusReply", MessagePattern::of, MessagePattern.NONE),
                venue.get("UnknownOrder", MessagePattern::of, MessagePattern.NONE),
                venue.find("RecoveryNotice", MessagePattern::of).orElse(null),
                venue.get("IgnoreMsgTypes", VenueOptions::msgTypes, Set.of()),
                venue.get("FollowVenueSeqNums", Value::flag, true),
                venue.get("MaxLogons", LogonLimit::of, LogonLimit.NONE));
    }

    private static VenueTraits traits(Settings venue) {
        VenueTraits standard = VenueTraits.STANDARD;
        return new VenueTraits(
                venue.get("AnswersInOrder", Value::flag, standard.answersInOrder()),
                venue.get("StatusRequests", Value::flag, standard.takesStatusRequests()),
                venue.get("ImmediateOrCancel", Value::flag, standard.takesIoc()),
                venue.get("ReplaceRequests", Value::flag, standard.takesReplaces()),
                venue.get(
                        "MaxMessagesPerSecond", value -> value.integer(1, 1_000_000), standard.maxMessagesPerSecond()),
                venue.get("ClOrdIdDigitsOnly", Value::flag, standard.digitsOnlyClOrdIds()),
                venue.get(
                        "MaxClOrdIdLength",
                        value -> value.integer(VenueTraits.MIN_CL_ORD_ID_LENGTH, 256),
                        standard.maxClOrdIdLength()));
    }

    private static Set<String> msgTypes(Value list) {
        return list.items().stream().map(Value::identifier).collect(ImmutableSet.toImmutableSet());
    }
}
