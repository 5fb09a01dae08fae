package dev.tstar.server.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.Instrument;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.ClOrdIdScope;
import dev.tstar.fix.config.QuickFixKeys;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.Settings;
import dev.tstar.journal.Durability;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quickfix.Acceptor;
import quickfix.FileLogFactory;
import quickfix.FileStoreFactory;
import quickfix.Initiator;
import quickfix.JdbcSetting;
import quickfix.SLF4JLogFactory;
import quickfix.ScreenLogFactory;
import quickfix.Session;
import quickfix.SessionFactory;
import quickfix.SessionSettings;
import quickfix.mina.NetworkingOptions;
import quickfix.mina.ssl.SSLSupport;

class RouterFileTest {
    @TempDir
    Path path;

    private Folder folder;

    @BeforeEach
    void start() {
        folder = new Folder(path);
    }

    @Test
    void theLeastThatWorksListensOnLoopbackNonStopAndSyncsToDisk() {
        RouterConfig config = folder.load();

        assertThat(config.router().durability()).isEqualTo(Durability.DISK);
        assertThat(config.router().http().isLoopback()).isTrue();
        assertThat(config.sessions(Role.OMS).get(0).quickfix())
                .containsEntry("SocketAcceptAddress", "127.0.0.1")
                .containsEntry("NonStopSession", "Y")
                .containsEntry("ConnectionType", "acceptor")
                .containsEntry("BeginString", "FIX.4.4");
    }

    @Test
    void theShippedFolderMeansTheSameSavedByNotepad() throws IOException {
        Path shipped = Path.of("fix-config");
        for (String name : List.of("router.cfg", "instruments.csv", "limits.csv")) {
            Files.writeString(
                    path.resolve(name),
                    Files.readString(shipped.resolve(name)).replace("=", " = ").replace("\n", "\r\n"),
                    UTF_16);
        }

        assertThat(ConfigSummary.of(RouterConfig.load(path, Map.of())))
                .isEqualTo(ConfigSummary.of(RouterConfig.load(shipped, Map.of())))
                .contains("listens on 127.0.0.1:9876");
    }

    @Test
    void readsVariablesCommentsAndQuotes() {
        folder.env("PORT", "81")
                .add(
                        "router",
                        "httpport = ${PORT}  # console~RouterName=${NAME:-east}~RecordTape=${TAPE:-}~LogDirectory=\"a #1\" # quoted");

        RouterSettings router = folder.load().router();

        assertThat(router.http().port()).isEqualTo(81);
        assertThat(router.name()).isEqualTo("east");
        assertThat(router.recordTape()).isNull();
        assertThat(router.logDirectory()).isEqualTo(Path.of("a #1"));
    }

    @Test
    void aSessionOverridesTheDefaultsAndQuickFixKeysPassInTheirOwnSpelling() {
        folder.add("default", "HeartBtInt=20~resetonlogon=yes")
                .add(
                        "venue",
                        "HeartBtInt=5~StartTime=08:00:00~EndTime=17:00:00 America/Chicago~SocketConnectHost1=backup~SocketConnectPort1=1");

        assertThat(folder.session(Role.OMS).quickfix())
                .containsEntry("HeartBtInt", "20")
                .containsEntry("ResetOnLogon", "Y");
        assertThat(folder.session(Role.VENUE).quickfix())
                .containsEntry("HeartBtInt", "5")
                .containsEntry("SocketConnectHost1", "backup")
                .doesNotContainKey("NonStopSession");
    }

    @Test
    void storeKeysAreAcceptedWithANoteAndNotPassedOn() {
        RouterConfig config = folder.add("default", "FileStorePath=store").load();

        assertThat(config.notes()).singleElement().asString().contains("router.cfg:4: FileStorePath has no effect");
        assertThat(config.sessions().get(0).quickfix()).doesNotContainKey("FileStorePath");
    }

    @Test
    void readsEachRolesOptions() {
        folder.add("oms", "CancelOnDisconnect=Y~AlgoReportTags=N")
                .add("venue", "ManualOrderIndicator=no~OperatorID=DESK1~SelfMatchPreventionID=77~ChildTag.9702=4")
                .add("feed", "BookKeying=Order~MarketDepth=10")
                .add("copy", "[SESSION]~Role=dropcopy~TargetCompID=RISK~SocketAcceptPort=9876~Clients=OMS");

        assertThat(folder.session(Role.OMS).client())
                .isEqualTo(new SessionConfig.Client(
                        true, false, Set.of(), Duration.ofMinutes(2), ClOrdIdScope.FOREVER, false));
        assertThat(folder.session(Role.VENUE).childTags())
                .isEqualTo(Map.of(50, "DESK1", 1028, "N", 7928, "77", 9702, "4"));
        assertThat(folder.session(Role.MARKET_DATA).feed())
                .extracting("keying", "depth", "symbols", "maxLagSeconds")
                .containsExactly(BookKeying.ORDER, 10, Set.of(), 5);
        assertThat(folder.session(Role.DROP_COPY).client().sees("OMS")).isTrue();
        assertThat(folder.session(Role.DROP_COPY).client().sees("OTHER")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            router | HttpPrt=1 | router.cfg:2: 'HttpPrt' is not a known key; did you mean HttpPort?
            router | HttpPort=70000 | router.cfg:2: HttpPort '70000' must be a whole number from 0 to 65535
            router | HttpPort=9876 | port 9876 is also the HttpPort
            router | HttpPort=1~HttpPort=2 | router.cfg:3: HttpPort is already set on line 2
            router | HttpPort=${PORT} | needs the environment variable PORT
            router | HttpPort=${PORT | has a malformed variable
            router | HttpPort 8080 | router.cfg:2: expected Key=value
            router | HeartBtInt=30 | belongs under [DEFAULT] or [SESSION]
            router | Durability=dsk | did you mean disk?
            router | Journal=mysql://db | Journal must be embedded, or of the form
            router | RecordTape=feed.csv.gz | would not be compressed
            default | Durability=os | belongs under [ROUTER]
            default | HeartBeatInt=30 | did you mean HeartBtInt?
            default | BeginString=FIX.4.1 | must be FIX.4.2, FIX.4.4, or FIXT.1.1
            default | ValidateSequenceNumbers=N | cannot be N: a gap could hide a fill
            oms | BookKeying=order | is for Role=marketdata, not oms
            oms | ConnectionType=initiator | must be acceptor for Role=oms
            venue | ProxyHost=gateway | is not supported
            venue | SocketConnectHost1=backup | SocketConnectPort1 is missing
            oms | StartTime=08:00:00 | EndTime is missing
            oms | TimeZone=America/Chicgo | did you mean America/Chicago?
            venue | ChildTag.38=5 | the server sets itself
            feed | Symbols=ES,EZ | Symbols names 'EZ'
            more | [SESION] | did you mean SESSION?
            more | [SESSION]~TargetCompID=X | Role is missing
            more | [SESSION]~Role=venue~TargetCompID=X | SocketConnectHost is missing
            more | [SESSION]~Role=dropcopy~TargetCompID=OMS~SocketAcceptPort=1 | TargetCompID OMS repeats the session on line 4
            more | [SESSION]~Role=dropcopy~TargetCompID=D~SocketAcceptPort=1~Clients=OSM | did you mean OMS?
            """)
    void namesAFault(String section, String lines, String message) {
        assertThatThrownBy(folder.add(section, lines)::load)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void needsASessionOfEachTradingRole() {
        assertThatThrownBy(folder.without("feed")::load)
                .hasMessageEndingWith("there is no [SESSION] with Role=marketdata");
    }

    @Test
    void eachBookHasOneFeed() {
        folder.instruments("symbol,tick_size~ES,0.25~ZN,0.5")
                .add("second", Folder.initiator("marketdata", "BONDS") + "Symbols=ZN");
        assertThatThrownBy(folder::load).hasMessageContaining("exactly one marketdata session must carry ZN");

        RouterConfig config = folder.add("feed", "Symbols=ES").load();
        assertThat(config.fix()
                        .instrumentsFedBy(config.sessions(Role.MARKET_DATA).get(1)))
                .extracting(Instrument::symbol)
                .containsExactly("ZN");
    }

    @Test
    void listsTheFaultsOfAllThreeFilesInOrderAndEachOnce() {
        folder.add("router", "Colour=red~HttpPort=x")
                .add("default", "HeartBtInt=soon")
                .instruments("symbol,tick_size~ES,0")
                .limits("client,symbol,max_position~*,ES,many");

        assertThatThrownBy(folder::load)
                .hasMessageStartingWith("5 faults")
                .message()
                .containsSubsequence(
                        "router.cfg:2", "router.cfg:3", "router.cfg:6", "instruments.csv:2", "limits.csv:2");
    }

    @Test
    void everySettingOfQuickFixIsKnown() throws IllegalAccessException {
        List<String> theirs = new ArrayList<>();
        for (Class<?> type : List.of(
                Session.class,
                Acceptor.class,
                Initiator.class,
                SessionFactory.class,
                SessionSettings.class,
                FileStoreFactory.class,
                FileLogFactory.class,
                ScreenLogFactory.class,
                SLF4JLogFactory.class,
                JdbcSetting.class,
                NetworkingOptions.class,
                SSLSupport.class)) {
            for (Field field : type.getFields()) {
                if (field.get(null) instanceof String key
                        && key.matches("[A-Z]\\w*[a-z]\\w*")
                        && !key.equals("SslFilter")) {
                    theirs.add(key);
                }
            }
        }

        assertThat(theirs).hasSizeGreaterThan(120).isSubsetOf(allSessionKeys());
    }

    @Test
    void theManualNamesEveryKeyOfOurOwn() throws IOException {
        Settings router = new Settings(new Place("", 0), List.of(), null, Map.of(), new Faults());
        RouterSettings.read(router, Path.of(""), new ArrayList<>());
        Settings passed = new Settings(new Place("", 0), List.of(), null, Map.of(), new Faults());
        QuickFixKeys.read(passed, new ArrayList<>());
        List<String> ours = new ArrayList<>(allSessionKeys());
        ours.removeAll(passed.asked());
        ours.addAll(router.asked());

        assertThat(Files.readString(Path.of("docs/configuration.md")))
                .contains(ours.stream().map(key -> "`" + key).toList());
    }

    private static List<String> allSessionKeys() {
        return Stream.of(Role.values())
                .flatMap(role -> UnreadKeys.keysOf(role).stream())
                .toList();
    }
}
