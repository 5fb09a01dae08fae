package dev.tstar.fix.config;

import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What becomes of QuickFIX/J's own settings: passed on once checked, refused, or accepted with no effect. */
public final class QuickFixKeys {
    private static final Map<String, Function<Value, String>> PASSED = new LinkedHashMap<>();

    /** Switches that may not be moved from the safe position. */
    private static final List<Pinned> PINNED = List.of(
            new Pinned("ValidateSequenceNumbers", true, "a gap could hide a fill"),
            new Pinned("CheckCompID", true, "one client could speak for another"),
            new Pinned("ValidateChecksum", true, "a garbled order could be traded"),
            new Pinned("UseDataDictionary", true, "repeating groups cannot be read without a dictionary"),
            new Pinned("ValidateIncomingMessage", true, "a malformed order could be traded"),
            new Pinned("DisableHeartBeatCheck", false, "a dead link would pass for a quiet one"),
            new Pinned("AcceptorTemplate", false, "every counterparty must be named"),
            new Pinned("DynamicSession", false, "the session would never be started"),
            new Pinned("ContinueInitializationOnError", false, "the server would run with a session missing"),
            new Pinned("ForceResendWhenCorruptedStore", false, "reports would be replaced by heartbeats"),
            new Pinned("SocketSynchronousWrites", false, "one slow reader would stall every session"));

    /** Refused and not ignored, which would send orders by a route that was not meant. */
    private static final List<String> PROXY = List.of(
            "ProxyType",
            "ProxyVersion",
            "ProxyHost",
            "ProxyPort",
            "ProxyUser",
            "ProxyPassword",
            "ProxyDomain",
            "ProxyWorkstation");

    /** Keys that are common in existing files and harmless, with why they do nothing. */
    private static final Map<String, String> IDLE = new LinkedHashMap<>();

    static {
        pass(value -> value.flag() ? "Y" : "N", """
                CheckLatency NonStopSession ResetOnLogon ResetOnLogout ResetOnDisconnect ResetOnError DisconnectOnError
                SendRedundantResendRequests ClosedResendInterval EnableLastMsgSeqNumProcessed
                EnableNextExpectedMsgSeqNum RequiresOrigSendingTime SocketKeepAlive SocketTcpNoDelay""");
        pass(value -> "" + value.integer(1, 86_400), "HeartBtInt MaxLatency LogonTimeout LogoutTimeout");
        pass(
                value -> "" + value.integer(0, Integer.MAX_VALUE),
                "ResendRequestChunkSize SocketReceiveBufferSize SocketSendBufferSize");
        pass(value -> "" + value.integer(0, Addresses.MAX_PORT), "SocketLocalPort");
        pass(value -> "" + value.number(0, 100), "TestRequestDelayMultiplier HeartBeatTimeoutMultiplier");
        pass(Addresses::host, "SocketLocalHost");
        pass(Value::identifier, """
                SenderSubID SenderLocationID TargetSubID TargetLocationID SessionQualifier
                KeyManagerFactoryAlgorithm TrustManagerFactoryAlgorithm""");
        pass(Value::raw, "Description");

        pass(value -> joined(value, seconds -> "" + seconds.integer(1, 86_400), ";"), "ReconnectInterval");
        pass(value -> joined(value, QuickFixKeys::day, ","), "Weekdays");
        pass(QuickFixKeys::day, "StartDay EndDay");
        pass(QuickFixKeys::timeOfDay, "StartTime EndTime");
        pass(QuickFixKeys::zone, "TimeZone");
        pass(value -> value.choice(Precision.class).name(), "TimeStampPrecision");
        pass(value -> value.choice(Protocol.class).name(), "SocketAcceptProtocol SocketConnectProtocol");
        idle("sequence numbers and messages are kept in the journal", """
                FileStorePath FileStoreSync FileStoreMaxCachedMsgs PersistMessages RefreshOnLogon SleepycatDatabaseDir
                SleepycatSequenceDbName SleepycatMessageDbName JdbcDriver JdbcURL JdbcUser JdbcPassword
                JdbcStoreMessagesTableName JdbcStoreSessionsTableName JdbcDataSourceName JndiContextFactory
                JndiProviderURL JdbcSessionIdDefaultPropertyValue JdbcMaxActiveConnection JdbcMaxActiveTime
                JdbcMaxConnectionLifeTime JdbcSimultaneousBuildThrottle""");
        idle("FIX messages are logged under LogDirectory", """
                FileLogPath FileIncludeMilliseconds FileIncludeTimeStampForMessages FileLogHeartbeats
                JdbcLogHeartBeats JdbcLogOutgoingTable JdbcLogIncomingTable JdbcLogEventTable SLF4JLogEventCategory
                SLF4JLogErrorEventCategory SLF4JLogIncomingMessageCategory SLF4JLogOutgoingMessageCategory
                SLF4JLogPrependSessionID SLF4JLogHeartbeats ScreenLogShowIncoming ScreenLogShowOutgoing
                ScreenLogShowEvents ScreenLogShowHeartBeats ScreenIncludeMilliseconds""");
        idle("the server supplies its own dictionaries", "DataDictionary TransportDataDictionary AppDataDictionary");
        idle("the server checks each field that it uses and ignores the rest", """
                ValidateFieldsOutOfOrder ValidateUnorderedGroupFields ValidateFieldsHaveValues ValidateUserDefinedFields
                AllowUnknownMsgFields RejectInvalidMessage RejectGarbledMessage RejectMessageOnUnhandledException""");
        idle("the server runs its own sockets", """
                MaxScheduledWriteRequests SocketOobInline SocketTrafficClass SocketSynchronousWriteTimeout SocketLinger
                SocketReuseAddress UseSNI""");
    }

    private QuickFixKeys() {}

    /** The checked values, under QuickFIX/J's spelling of their keys. Keys with no effect are added to the notes. */
    public static Map<String, String> read(Settings session, Collection<String> notes) {
        Map<String, String> settings = new TreeMap<>();
        PASSED.forEach((key, parser) -> session.find(key, parser).ifPresent(text -> settings.put(key, text)));
        for (Pinned pinned : PINNED) {
            if (session.get(pinned.key(), Value::flag, pinned.safe()) != pinned.safe()) {
                session.refuse(pinned.key(), "cannot be " + (pinned.safe() ? "N" : "Y") + ": " + pinned.danger());
            }
        }
        PROXY.stream()
                .filter(session::has)
                .forEach(key -> session.refuse(key, "is not supported; connect through a tunnel such as stunnel"));
        IDLE.forEach((key, reason) -> session.written(key)
                .ifPresent(value -> notes.add(value.place() + ": " + key + " has no effect: " + reason)));
        addBackupAddresses(session, settings);
        addLogonTags(session, settings);
        completeSchedule(session, settings);
        return settings;
    }

    private static void addBackupAddresses(Settings session, Map<String, String> settings) {
        for (int i = 1; session.has("SocketConnectHost" + i) || session.has("SocketConnectPort" + i); i++) {
            String hostKey = "SocketConnectHost" + i;
            String portKey = "SocketConnectPort" + i;
            session.require(hostKey, Addresses::host).ifPresent(host -> settings.put(hostKey, host));
            session.require(portKey, value -> value.integer(1, Addresses.MAX_PORT))
                    .ifPresent(port -> settings.put(portKey, "" + port));
        }
    }

    /** They run LogonTag, LogonTag1, LogonTag2 and so on, up to the first that is missing. */
    private static void addLogonTags(Settings session, Map<String, String> settings) {
        Stream.iterate(0, i -> i + 1)
                .map(i -> i == 0 ? "LogonTag" : "LogonTag" + i)
                .takeWhile(session::has)
                .forEach(key -> session.find(key, QuickFixKeys::logonTag).ifPresent(field -> settings.put(key, field)));
    }

    private static void completeSchedule(Settings session, Map<String, String> settings) {
        if (Stream.of("StartTime", "EndTime", "StartDay", "EndDay", "Weekdays").noneMatch(session::has)) {
            settings.putIfAbsent("NonStopSession", "Y");
        }
        if (!"Y".equals(settings.get("NonStopSession"))) {
            Stream.of("StartTime", "EndTime")
                    .filter(key -> !session.has(key))
                    .forEach(key -> session.refuse(key, "is missing from this session's schedule"));
        }
        if (session.has("StartDay") != session.has("EndDay")) {
            session.refuse(session.has("StartDay") ? "StartDay" : "EndDay", "needs both StartDay and EndDay");
        } else if (session.has("StartDay") && session.has("Weekdays")) {
            session.refuse("Weekdays", "cannot be used with StartDay and EndDay");
        }
    }

    private static String logonTag(Value value) {
        if (!value.raw().matches("[1-9]\\d{0,5}=[ -~]+") || value.raw().matches("(553|554|925)=.*")) {
            throw value.place().fault(value.name() + " must be tag=value; credentials go in Username and Password");
        }
        return value.raw();
    }

    private static String timeOfDay(Value value) {
        String[] parts = value.raw().split("\\s+", 2);
        if (!parts[0].matches("([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d")) {
            throw value.fault("must be HH:MM:SS, with or without a time zone after it");
        }
        return parts.length == 1 ? parts[0] : parts[0] + " " + zone(value.with(parts[1]));
    }

    private static String zone(Value value) {
        if (!value.raw().equals("GMT")
                && TimeZone.getTimeZone(value.raw()).getID().equals("GMT")) {
            throw value.fault("is not a time zone such as America/Chicago"
                    + Words.suggestion(value.raw(), ZoneId.getAvailableZoneIds()));
        }
        return value.raw();
    }

    private static String day(Value value) {
        String typed = value.raw().toUpperCase(Locale.ROOT);
        if (typed.length() < 2
                || Arrays.stream(DayOfWeek.values()).noneMatch(day -> day.name().startsWith(typed))) {
            throw value.fault("is not a day of the week");
        }
        return value.raw();
    }

    private static String joined(Value list, Function<Value, String> parser, String separator) {
        return list.items().stream().map(parser).collect(Collectors.joining(separator));
    }

    private static void pass(Function<Value, String> parser, String keys) {
        Arrays.stream(keys.split("\\s+", -1)).forEach(key -> PASSED.put(key, parser));
    }

    private static void idle(String reason, String keys) {
        Arrays.stream(keys.split("\\s+", -1)).forEach(key -> IDLE.put(key, reason));
    }

    private record Pinned(String key, boolean safe, String danger) {}

    private enum Precision {
        SECONDS,
        MILLIS,
        MICROS,
        NANOS
    }

    private enum Protocol {
        SOCKET
    }
}
