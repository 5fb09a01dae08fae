package dev.tstar.core.params;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlgoParamsTest {
    private static final AlgoParams ARRIVAL = AlgoParams.of(Algo.ARRIVAL);

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e999", "1e-99", "0", "25", "0x1", "0,5", ""})
    void aValueOutOfRangeIsRefusedByTagAndRange(String text) {
        assertThatThrownBy(() -> ARRIVAL.with(Parameter.PARTICIPATION_RATE, text))
                .hasMessage("ParticipationRate(849) must be a number above 0 and at most 1, not '" + text + "'");
    }

    @Test
    void aValueMayBeRepeatedButNotContradicted() {
        AlgoParams params = ARRIVAL.with(Parameter.GAMMA, "-3.10").with(Parameter.GAMMA, "-3.1");

        assertThatThrownBy(() -> params.with(Parameter.GAMMA, "3.1"))
                .hasMessage("Gamma(7001) is given twice, as -3.1 and as 3.1");
    }

    @Test
    void anAmendmentKeepsWhatItDoesNotNameUnlessItRestatesTheStrategy() {
        AlgoParams order = ARRIVAL.with(Parameter.GAMMA, "1").with(Parameter.MAX_DURATION, "5");
        AlgoParams newEnd = AlgoParams.NONE.with(Parameter.END_TIME, "20260302-15:00:00");

        assertThat(order.amendedBy(newEnd))
                .isEqualTo(ARRIVAL.with(Parameter.GAMMA, "1").with(Parameter.END_TIME, "20260302-15:00:00.000"));
        assertThat(order.amendedBy(ARRIVAL)).isEqualTo(ARRIVAL.with(Parameter.MAX_DURATION, "5"));
    }

    @Test
    void anOrderNeedsAStrategyAndWhatThatNeeds() {
        assertThat(AlgoParams.NONE.fault().orElseThrow()).contains("TargetStrategy(847)", "1000", "1008", "2 (");
        assertThat(AlgoParams.of(Algo.POV).fault().orElseThrow()).contains("ParticipationRate(849)");
        assertThat(ARRIVAL.with(Parameter.MAX_DURATION, "5")
                        .with(Parameter.END_TIME, "20260302-15:00:00")
                        .fault()
                        .orElseThrow())
                .contains("EndTime(126)", "MaxDurationInMinutes(9030)");
    }
}
