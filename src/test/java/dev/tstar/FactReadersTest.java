package dev.tstar;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.ReferencedClassObject;
import dev.tstar.core.order.Fact;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every reader of facts either tests for each kind or is listed here as passing over it. Java 17 has no exhaustive
 * switch over a sealed type, so without this a new fact would fall through their chains of {@code instanceof}.
 */
class FactReadersTest {
    /** A fact, then the readers that have no use for it. The console and the report also keep a ledger. */
    private static final String PASSED_OVER = """
            AccountForgotten    LOG CONSOLE REPORT
            BasketCompleted     REPORT
            ClOrdIdsRenewed     LOG CONSOLE REPORT
            ChildAcknowledged   LOG CONSOLE REPORT
            ChildChangeFailed   LOG CONSOLE REPORT
            ChildChangeSent     CONSOLE
            ChildCumQtyStated   LOG CONSOLE REPORT
            ChildRecalled       LOG
            ChildRetired        LOG
            ChildReopened       LOG CONSOLE REPORT
            ChildResized        LOG CONSOLE REPORT
            FillMatched         LOG REPORT
            OperatorActed       LEDGER
            ParentArrived       CONSOLE REPORT
            ParentEnding        LOG CONSOLE REPORT
            ParentHurried       LOG CONSOLE REPORT
            ParentSampled       LOG
            RestatementDenied   LEDGER
            """;

    private static final String AUDIT_TRAIL = "dev.tstar.core.order.audit";

    enum Reader {
        LEDGER("dev.tstar.core.order"),
        LOG("dev.tstar.server.log.."),
        CONSOLE("dev.tstar.server.console.."),
        REPORT("dev.tstar.research.tca..");

        private final String packages;

        Reader(String packages) {
            this.packages = packages;
        }

        /** The log takes its wording from the audit trail only for facts that are not about a parent. */
        boolean usesAuditTrailFor(Class<?> fact) {
            return this != LEDGER && (this != LOG || !Fact.OfParent.class.isAssignableFrom(fact));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReaderHandlesEveryFactThatItDoesNotPassOver(Reader reader) {
        Set<String> handled = typesTestedIn(reader.packages);
        Set<String> audited = typesTestedIn(AUDIT_TRAIL);

        List<String> unhandled = kindsOf(Fact.class)
                .filter(fact -> !handled.contains(fact.getName()))
                .filter(fact -> !(reader.usesAuditTrailFor(fact) && audited.contains(fact.getName())))
                .map(Class::getSimpleName)
                .toList();

        assertThat(unhandled)
                .as("the facts that %s does not handle, which must be those listed for it in PASSED_OVER", reader)
                .containsExactlyInAnyOrderElementsOf(passedOverBy(reader));
    }

    private static List<String> passedOverBy(Reader reader) {
        return PASSED_OVER
                .lines()
                .map(line -> List.of(line.split(" +")))
                .filter(words -> words.contains(reader.name()))
                .map(words -> words.get(0))
                .toList();
    }

    /** The types that the packages name after {@code instanceof} or before {@code .class}. */
    private static Set<String> typesTestedIn(String packages) {
        return ArchitectureTest.PRODUCT.that(JavaClass.Predicates.resideInAPackage(packages)).stream()
                .flatMap(type -> Stream.concat(
                        type.getInstanceofChecks().stream().map(InstanceofCheck::getRawType),
                        type.getReferencedClassObjects().stream().map(ReferencedClassObject::getRawType)))
                .map(JavaClass::getName)
                .collect(toSet());
    }

    private static Stream<Class<?>> kindsOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(FactReadersTest::kindsOf)
                : Stream.of(type);
    }
}
