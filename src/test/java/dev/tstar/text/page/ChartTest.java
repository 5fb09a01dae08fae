package dev.tstar.text.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
    @ParameterizedTest
    @CsvSource({
        "0, 100, 0 20 40 60 80 100",
        "0, 0.3, 0.00 0.05 0.10 0.15 0.20 0.25 0.30",
        "-1.3, 0.2, -1.5 -1.0 -0.5 0.0 0.5",
        "4807.125, 4809, 4807.0 4807.5 4808.0 4808.5 4809.0",
        "5000, 5000, 4998.5 4999.0 4999.5 5000.0 5000.5 5001.0 5001.5",
        "0, 0, 0.0 0.2 0.4 0.6 0.8 1.0"
    })
    void anAxisCoversItsRangeInRoundSteps(double least, double most, String ticks) {
        assertThat(Axis.covering(least, most).ticks().stream().map(BigDecimal::toPlainString))
                .containsExactly(ticks.split(" "));
    }

    @Test
    void aChartWithNoPointsOrOnePointIsStillAChart() {
        for (List<Series.Point> points : List.of(List.<Series.Point>of(), List.of(new Series.Point(0, -3)))) {
            Series series = new Series("a<b", Series.Style.STEPS, Series.Ink.BLUE, points);

            assertThat(new Chart("x & y", "seconds", false, Chart.Size.WIDE, List.of(series))
                            .svg()
                            .toString())
                    .contains("x &amp; y")
                    .doesNotContain("a<b")
                    .doesNotContain("NaN");
        }
    }

    @Test
    void aCostThatRoundsToZeroHasNoSign() {
        assertThat(CellFormat.HUNDREDTHS.show(-0.001)).isEqualTo("0.00");
        assertThat(CellFormat.HUNDREDTHS.show(-1234.5)).isEqualTo("-1,234.50");
    }
}
