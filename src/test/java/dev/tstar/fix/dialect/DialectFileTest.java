package dev.tstar.fix.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.fix.codec.LogonFields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.FixVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quickfix.Message;

/** In the files here, {@code ~} ends a line. */
class DialectFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            [D]~9702=4,                                           35=D|11=C1|21=1|55=ES|9702=4
            [F]~9702=4,                                           35=D|11=C1|21=1|55=ES
            [d g]~21=3~Default.55=NQ~Default.167=FUT,             35=D|11=C1|21=3|55=ES|167=FUT
            [D]~48={55}~Omit=55 21,                               35=D|11=C1|48=ES
            [D]~Only=11 38 40 44 54 59 55,                        35=D|11=C1|55=ES
            [D]~116={Desk}-{desk}~58={NotGiven},                  35=D|116=7-7|11=C1|21=1|55=ES
            [D]~Group.453=448={Desk}|452=7~Group.453=448={No}|452=1~Group.453=448=B|452=36, 35=D|11=C1|21=1|55=ES|453=2|448=7|452=7|448=B|452=36
            [D]~Group.453=448=A|452=7~Omit=453,                   35=D|11=C1|21=1|55=ES
            """)
    void linesChangeTheirMessagesInOrder(String file, String expected) throws IOException {
        Message order = new MessageBuilder("D")
                .text(11, "C1")
                .text(21, "1")
                .text(55, "ES")
                .build();

        assertThat(bare(session(file, "Desk=7").dialect().apply(order))).isEqualTo(expected);
    }

    @Test
    void aFileExtendsAShippedOneAndTheSessionOverridesBoth() throws IOException {
        SessionConfig session =
                session("Extends=cqg~[VENUE]~MaxClOrdIdLength=16~ImmediateOrCancel=N", "ImmediateOrCancel=Y");

        assertThat(session.version()).isEqualTo(FixVersion.FIX_42);
        assertThat(session.venue().traits().maxClOrdIdLength()).isEqualTo(16);
        assertThat(session.venue().traits().takesIoc()).isTrue();
        assertThat(session.dialect().allows("F", 38)).isFalse();
    }

    @Test
    void aLogonIsSignedAfreshEachTime() throws IOException, NoSuchAlgorithmException {
        SessionConfig session = session(
                "[SIGNATURE]~Method=sha256~Text={96}{Password}~[A]~96={EpochMillis}.{Nonce}~554={Signature}",
                "Password=sesame");

        Message logon = logon(session);

        String rawData = logon.getOptionalString(96).orElseThrow();
        byte[] hash = MessageDigest.getInstance("SHA-256").digest((rawData + "sesame").getBytes(UTF_8));
        assertThat(rawData)
                .matches("\\d{13}\\.[\\w+/]{43}=")
                .isNotEqualTo(logon(session).getOptionalString(96).orElseThrow());
        assertThat(logon.getOptionalString(95)).contains("58");
        assertThat(logon.getOptionalString(554)).contains(Base64.getEncoder().encodeToString(hash));
    }

    /** The second case of RFC 4231. */
    @Test
    void anHmacIsKeyedByThePassword() throws IOException {
        SessionConfig session = session(
                "[SIGNATURE]~Method=hmac-sha256~Encoding=hex~Text=what do ya want for nothing?~[A]~554={Signature}",
                "Password=Jefe");

        assertThat(logon(session).getOptionalString(554))
                .contains("5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
    }

    @Test
    void aSecretIsHiddenInWhateverTagCarriesIt() throws IOException {
        SessionConfig session = session(
                "[SECRETS]~ApiKey=the key~[A]~9001={ApiKey}~9002=x{Password}~9003=open~Omit=554",
                "ApiKey=k1",
                "Password=p2");

        assertThat(session.dialect().withoutSecrets(logon(session).toString()).replace('\u0001', '|'))
                .contains("|9001=***|9002=***|9003=open|");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '"', textBlock = """
            [D]~Omitt=21                     > own.cfg:2: unknown key 'Omitt'
            [D]~44=1                         > own.cfg:2: Price(44) is set by the server
            [D]~Omit=59                      > own.cfg:2: Omit '59' would leave TimeInForce(59) out of 35=D
            [G]~Only=11 38                   > own.cfg:2: Only '11 38' would leave Price(44) out of 35=G
            [F]~Omit=side                    > own.cfg:2: Omit 'side' is not a tag number
            [D]~58={Desk                     > own.cfg:2: 58 '{Desk' has a stray brace
            [D]~58=${HOME}                   > cannot read the environment
            [D]~Group.453=448=A|448=B        > own.cfg:2: Group.453 '448=A|448=B' must give one entry
            [D Z]~58=x                       > own.cfg:1: unknown section 'D Z'
            [A]~554={Signature}              > own.cfg:2: 554 '{Signature}' needs a [SIGNATURE] section
            [SIGNATURE]~Text=x               > own.cfg:1: [SIGNATURE] needs a Method
            Extends=cgq                      > own.cfg:1: Extends 'cgq' is not a shipped dialect; did you mean cqg?
            [VENUE]~StatusRequest=N          > own.cfg:2: 'StatusRequest' is no key of a venue session; did you mean StatusRequests?
            [VENUE]~UnknownOrder=U           > own.cfg:2: UnknownOrder 'U' must be tag=value
            [VENUE]~MaxLogons=20             > own.cfg:2: MaxLogons '20' must be a count and a period
            [VENUE]~Account=A~~Account=B     > own.cfg:4: Account is already set on line 2
            """)
    void aFaultHasItsFileAndLine(String file, String fault) {
        assertThatThrownBy(() -> session(file)).hasMessageContaining(fault);
    }

    @Test
    void aMistypedNameIsCorrected() {
        assertThatThrownBy(() -> SessionText.venue("Dialect=coinbse")).hasMessageContaining("did you mean coinbase?");
    }

    @Test
    void everyShippedDialectSuitsBothRoles() {
        assertThat(DialectFile.SHIPPED).allSatisfy(name -> {
            assertThat(SessionText.venue("Dialect=" + name).dialect().name()).isEqualTo(name);
            assertThat(SessionText.feed("Dialect=" + name).dialect().name()).isEqualTo(name);
        });
    }

    private SessionConfig session(String file, String... keys) throws IOException {
        Path own = Files.writeString(folder.resolve("own.cfg"), file.replace('~', '\n'));
        return SessionText.venue(
                Stream.concat(Stream.of("Dialect=" + own), Stream.of(keys)).toArray(String[]::new));
    }

    private static Message logon(SessionConfig session) {
        return LogonFields.addTo(new MessageBuilder("A").build(), session);
    }

    private static String bare(Message message) {
        return message.toString().replace('\u0001', '|').replaceAll("^9=\\d+\\||\\|10=\\d+\\|$", "");
    }
}
