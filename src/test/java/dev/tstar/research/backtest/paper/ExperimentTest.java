package dev.tstar.research.backtest.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.params.Algo;
import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ExperimentTest {
    @Test
    void aBurstOfLiquidityFinishesTheOrderWhileAlmgrenChrissTradesOn() throws Exception {
        Exhibit exhibit = Experiment.BURST.run(1, 2);

        assertThat(minutes(exhibit, Algo.ARRIVAL)).isBetween(20.0, 20.1);
        assertThat(minutes(exhibit, Algo.AC)).isGreaterThan(23);
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(exhibit.picture())))
                        .getElementsByTagName("g")
                        .getLength())
                .isEqualTo(4);
    }

    @Test
    void risingVolatilityHurriesTheOrderAndADroughtHoldsItBack() {
        Exhibit spikes = Experiment.SPIKES.run(1, 2);

        assertThat(minutes(spikes, Algo.ARRIVAL)).isLessThan(minutes(spikes, Algo.AC));
        assertThat(minutes(Experiment.DROUGHT.run(1, 2), Algo.ARRIVAL))
                .isGreaterThan(2 * minutes(spikes, Algo.ARRIVAL));
    }

    private static double minutes(Exhibit exhibit, Algo algo) {
        return exhibit.tethered().progress().get(algo).order(0).seconds() / 60;
    }
}
