package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.signal.VolatilityTuning;
import dev.tstar.model.Estimator;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningKeysTest {
    private static final Place PLACE = new Place("router.cfg", 3);

    @Test
    void whatIsNotNamedKeepsItsDefault() {
        VolatilityTuning usual = Tuning.DEFAULT.volatility();

        assertThat(parse("volatility_estimator", "Yang-Zhang"))
                .isEqualTo(new Tuning(
                        new VolatilityTuning(
                                Estimator.YANG_ZHANG,
                                usual.barSeconds(),
                                usual.halfLifeSeconds(),
                                usual.impliedWeight()),
                        Tuning.DEFAULT.passive(),
                        Tuning.DEFAULT.placement(),
                        Tuning.DEFAULT.leadShare()));
    }

    @ParameterizedTest
    @CsvSource({
        "VolatilityEstimator, parkinsen, did you mean parkinson?",
        "VolatilityBarSeconds, 0, must be from 1 to 300",
        "PassiveJoinLikelihood, 0.1, would make children flicker",
        "PassiveLeaveLikelihood, 0, must be above 0",
        "ImpliedWieght, 1, did you mean ImpliedWeight?"
    })
    void aFaultNamesItsPlaceKeyAndCause(String key, String text, String cause) {
        assertThatThrownBy(() -> parse(key, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("router.cfg:3", key, cause);
    }

    private static Tuning parse(String key, String text) {
        return TuningKeys.parse(PLACE, List.of(new Value(PLACE, key, text)));
    }
}
