package dev.tstar.fix.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tstar.cli.Main;
import dev.tstar.core.order.Denial;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.oms.OmsDecoder;
import dev.tstar.fix.codec.oms.RejectReasons;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;
import quickfix.DataDictionary;

/** The published specifications may not drift from the code. */
class SpecsTest {
    private static final Path RULES = Path.of("specs/rules-of-engagement.md");

    @Test
    void theCommittedAtdlIsWhatSpecWrites() {
        assertThat(Path.of("specs/tstar-atdl.xml"))
                .as("write it again with `tstar spec`")
                .content()
                .isEqualToNormalizingNewlines(Atdl.xml());
    }

    @Test
    void theAtdlValidatesAgainstTheStandardsSchema() throws Exception {
        Path schema = Path.of("../shared/fixatdl/fixatdl-core-1-1.xsd");
        assumeTrue(Files.exists(schema), "the FIXatdl schemas are not in ../shared");
        Validator validator =
                SchemaFactory.newDefaultInstance().newSchema(schema.toFile()).newValidator();

        validator.validate(new StreamSource(new StringReader(Atdl.xml())));
        assertThatThrownBy(() -> validator.validate(
                        new StreamSource(new StringReader(Atdl.xml().replace("Clock_t", "Watch_t")))))
                .isInstanceOf(SAXException.class);
    }

    @Test
    void everyParameterOfAStrategyHasOneControlAndEveryRuleNamesSomething() {
        List<String> strategies = List.of(Atdl.xml().split("<Strategy ", -1));

        assertThat(strategies.subList(1, strategies.size()))
                .hasSameSizeAs(Algo.OFFERED)
                .allSatisfy(strategy -> {
                    List<String> parameters = matches("<Parameter name=\"(\\w+)\"", strategy);
                    assertThat(matches("parameterRef=\"(\\w+)\"", strategy))
                            .containsExactlyInAnyOrderElementsOf(parameters);
                    assertThat(matches("(?:Parameter name| ID)=\"(\\w+)\"", strategy))
                            .containsAll(matches("field2?=\"(\\w+)\"", strategy));
                });
    }

    @Test
    void specWritesADictionaryThatQuickFixLoads(@TempDir Path folder) throws Exception {
        int status = Main.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .execute("spec", "--out", folder.resolve("new").toString());
        DataDictionary dictionary =
                new DataDictionary(folder.resolve("new/FIX44-tstar.xml").toString());

        assertThat(status).isZero();
        assertThat(folder.resolve("new/tstar-atdl.xml")).hasContent(Atdl.xml());
        for (String order : List.of("D", "G", "AB", "AC")) {
            assertThat(List.of(Parameter.values()))
                    .flatMap(Parameter::tags)
                    .allMatch(tag -> dictionary.isMsgField(order, tag));
            assertThat(dictionary.isGroup(order, 957)).isTrue();
        }
    }

    @Test
    void theRulesHaveTheParameterTable() {
        String table = Arrays.stream(Parameter.values())
                .map(parameter -> row(
                        parameter.tags().stream().map(String::valueOf).collect(Collectors.joining(" or ")),
                        parameter.fixName(),
                        parameter.domain().describe(),
                        Objects.requireNonNullElse(parameter.defaultValue(), ""),
                        Algo.OFFERED.stream()
                                .filter(parameter::appliesTo)
                                .map(Algo::code)
                                .collect(Collectors.joining(", ")),
                        parameter.meaning()))
                .collect(Collectors.joining());

        assertThat(RULES).content().contains("---|\n" + table + "\n");
    }

    @Test
    void theRulesListEveryDenialCodeWithItsReasons() throws IOException {
        assertThat(matches("(?m)^(\\| `[A-Z_]+` \\| \\d+ \\| \\d+ \\|)", Files.readString(RULES)))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Denial.Code.values())
                        .map(code -> row("`" + code + "`", RejectReasons.ofOrder(code), RejectReasons.ofChange(code))
                                .strip())
                        .toList());
    }

    @Test
    void theRulesStateOurReportTagsAndLimits() {
        assertThat(RULES)
                .content()
                .contains(Arrays.stream(Analytic.values())
                        .map(each -> row(each.tag(), each.fixName(), each.meaning()))
                        .toList())
                .contains(
                        OmsDecoder.MAX_ID_CHARS + " printable characters",
                        OmsDecoder.MAX_ECHOED_ID_CHARS + " characters",
                        OmsDecoder.MAX_GROUP_ENTRIES + " entries");
    }

    private static String row(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
