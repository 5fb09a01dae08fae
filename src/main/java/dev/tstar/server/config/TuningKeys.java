package dev.tstar.server.config;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.signal.VolatilityTuning;
import dev.tstar.fix.config.Settings;
import dev.tstar.model.Estimator;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.List;
import java.util.Map;

/** The keys that change the model's defaults: under {@code [ROUTER]} for a server, or typed for a backtest. */
public final class TuningKeys {
    private TuningKeys() {}

    /** Each value is named for its key. */
    public static Tuning parse(Place place, List<Value> values) {
        Faults faults = new Faults();
        Settings settings = new Settings(place, values, null, Map.of(), faults);
        Tuning tuning = read(settings);
        for (Value key : settings.unread()) {
            faults.add(place.fault(Words.quote(key.name()) + " is not a tuning key"
                    + Words.suggestionOrChoices(key.name(), settings.asked())));
        }
        faults.throwIfAny();
        return tuning;
    }

    static Tuning read(Settings keys) {
        return new Tuning(
                volatility(keys, Tuning.DEFAULT.volatility()),
                passive(keys, Tuning.DEFAULT.passive()),
                keys.get("Placement", value -> value.choice(Tuning.Placement.class), Tuning.DEFAULT.placement()),
                share(keys, "PlacementLeadShare", Tuning.DEFAULT.leadShare()));
    }

    private static VolatilityTuning volatility(Settings keys, VolatilityTuning usual) {
        return new VolatilityTuning(
                keys.get("VolatilityEstimator", value -> value.choice(Estimator.class), usual.estimator()),
                keys.get("VolatilityBarSeconds", value -> value.number(1, 300), usual.barSeconds()),
                keys.get("VolatilityHalfLifeSeconds", value -> value.number(10, 86_400), usual.halfLifeSeconds()),
                share(keys, "ImpliedWeight", usual.impliedWeight()));
    }

    private static Tuning.Passive passive(Settings keys, Tuning.Passive usual) {
        double join = share(keys, "PassiveJoinLikelihood", usual.joinLikelihood());
        double leave = share(keys, "PassiveLeaveLikelihood", usual.leaveLikelihood());
        if (leave == 0) {
            keys.refuse("PassiveLeaveLikelihood", "must be above 0, or a child that the price has left would stay");
        } else if (leave >= join) {
            keys.refuse(
                    keys.has("PassiveLeaveLikelihood") ? "PassiveLeaveLikelihood" : "PassiveJoinLikelihood",
                    "would make children flicker: they must leave (" + leave + ") below where they join (" + join
                            + ")");
        }
        return new Tuning.Passive(
                join,
                leave,
                share(keys, "PassiveSizeQuantile", usual.sizeQuantile()),
                share(keys, "PassiveTouchShare", usual.touchShare()),
                keys.get("PassiveMaxChildren", value -> value.integer(0, 20), usual.maxChildren()));
    }

    private static double share(Settings keys, String key, double usual) {
        return keys.get(key, value -> value.number(0, 1), usual);
    }
}
