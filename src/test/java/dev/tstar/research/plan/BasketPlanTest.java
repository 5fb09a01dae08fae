package dev.tstar.research.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BasketPlanTest {
    private static final String HEADER = "symbol,side,qty,tick_size,multiplier,bids,asks,volatility,hours_per_day\n";
    private static final String ES = "ES,sell,100,0.25,50,5000x18 4999.75x36 4999.5x46,5000.25x20,750,23\n";
    private static final String NQ = "NQ,buy,30,0.25,20,18000x9,18000.5x10 18001x40,3600,23\n";
    private static final String ZN = "ZN,buy,40,1/64,1000,110-16x900,110-165x900,6.5,22\n";
    private static final String MATRIX =
            ",NQ,CL,ES,ZN\nNQ,1,0,0.9,-0.1\nCL,0,1,0,0\nES,0.9,0,1,-0.2\nZN,-0.1,0,-0.2,1\n";

    @TempDir
    Path folder;

    @Test
    void oneLegHasTheOutrightsHorizon() throws IOException {
        JsonNode outright =
                outright("--bids 5000x18,4999.75x36,4999.5x46 --asks 5000.25x20 --volatility 750 --gamma -2");
        JsonNode basket = plan(ES, "--gamma", "-2").json();

        assertThat(horizon(basket)).isCloseTo(horizon(outright), within(1e-9)).isCloseTo(46.15, within(0.01));
        assertThat(basket.get("liquidityPremium").asDouble()).isCloseTo(100 * 50 * 0.445, within(1e-9));
        assertThat(basket.at("/legs/0/schedule").findValuesAsText("doneQty"))
                .isEqualTo(outright.findValuesAsText("doneQty"));
    }

    @Test
    void aOneForOnePairHasTheCalendarSpreadsHorizon() throws IOException {
        JsonNode spread = outright("--bids -10.25x100 --asks -9.75x100 --leg-volatility 750,765 --correlation 0.9");
        String pair = "H,sell,100,0.25,50,5000x100,5000.25x100,750,23\nM,buy,100,0.25,50,5010x100,5010.25x100,765,23\n";

        assertThat(horizon(plan(pair, "--correlation", "0.9").json()))
                .isCloseTo(horizon(spread), within(1e-9))
                .isBetween(10.0, 1000.0);
    }

    @Test
    void neitherTheLegsOrderNorTheirUnitsMatter() throws IOException {
        double horizon = horizon(withMatrix(ES + NQ + ZN, MATRIX).json());
        String nqInCents = "NQ,buy,30,25,0.2,1800000x9,1800050x10 1800100x40,360000,23\n";

        assertThat(List.of(
                        horizon(withMatrix(ZN + NQ + ES, MATRIX).json()),
                        horizon(withMatrix(ES + nqInCents + ZN, MATRIX).json()),
                        horizon(withMatrix(ES + NQ + ZN, "symbol;ES;NQ;ZN\nES;1\nNQ;0,9;1\nZN;-0,2;-0,1;1\n")
                                .json())))
                .allSatisfy(other -> assertThat(other).isCloseTo(horizon, within(1e-9)));
        assertThat(horizon(plan(ES + NQ + ZN, "--correlation", "0").json())).isLessThan(horizon / 2);
    }

    @Test
    void readsDecimalCommasInsideABook() throws IOException {
        Path file = Files.writeString(
                folder.resolve("de.csv"), (HEADER + ES).replace(',', ';').replace('.', ','));

        assertThat(Run.of("plan", "--basket", file).out()).contains("4999.68", "Horizon T*         46.15 s", "ES done");
    }

    @Test
    void aVolatilityInPercentDrawsAWarning() throws IOException {
        Run run = plan(ES.replace(",750,", ",15,") + NQ + ZN, "--correlation", "0.5");

        assertThat(run.status()).isZero();
        assertThat(run.err().lines())
                .singleElement()
                .asString()
                .startsWith("Warning: ES's volatility 15 looks like a percentage");
    }

    @Test
    void aLegWithFewTicksInItsPriceIsJudgedByThatPrice() throws IOException {
        String ore = "I,buy,10,0.5,100,450x900,450.5x900,45,6\n";
        String calendar = "ES-ES2,buy,10,0.25,50,-10.25x100,-10x100,20,23\n";
        String nearZero = "NQ-NQ2,buy,10,0.25,20,1x100,1.25x100,20,23\n";

        assertThat(plan(ore + calendar + nearZero, "--correlation", "0").err()).isEmpty();
        assertThat(plan(ore.replace(",45,", ",0.1,")).err()).contains("10% of 450.25 would be 45");
    }

    @Test
    void refusesWhatCannotBeTrue() throws IOException {
        String legs = ES + NQ + ZN;

        assertThat(plan(legs, "--correlation", "-0.6").err()).contains("not positive semi-definite");
        assertThat(withMatrix(legs, MATRIX.replace("-0.1", "0.9")).err()).contains("not positive semi-definite");
        assertThat(withMatrix(legs, MATRIX.replace("ES,0.9", "ES,0.8")).err()).contains(":4: NQ '0.8' differs");
        assertThat(withMatrix(legs, ",ES,NQ,ZN\nNQ,0.9,1,0\n").err()).contains("no correlation of ES with ZN");
        assertThat(plan(legs).err()).contains("needs either --correlation");
        assertThat(plan(ES.replace("5000x18", "5000.1x18")).err()).contains("legs.csv:2: bids: '5000.1x18' is not on");
        assertThat(plan(ES, "--drift", "1").err()).contains("--drift does not go with --basket");
        assertThat(plan(legs, "--correlation", "1").status()).isZero();
    }

    private Run withMatrix(String legs, String matrix) throws IOException {
        return plan(legs, "--correlations", Files.writeString(folder.resolve("matrix.csv"), matrix));
    }

    private Run plan(String legs, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("legs.csv"), HEADER + legs);
        return Run.of(Stream.concat(Stream.of("plan", "--json", "--basket", file), Stream.of(flags))
                .toArray());
    }

    private static JsonNode outright(String flags) throws IOException {
        return Run.of((Object[]) ("plan --json --side sell --qty 100 --tick 0.25 " + flags).split(" "))
                .json();
    }

    private static double horizon(JsonNode plan) {
        return plan.get("horizonSeconds").asDouble();
    }
}
