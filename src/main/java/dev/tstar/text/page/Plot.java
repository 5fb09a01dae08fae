package dev.tstar.text.page;

import static dev.tstar.text.page.Markup.pixels;
import static dev.tstar.text.page.Markup.tag;

import dev.tstar.core.market.ThirtySeconds;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.page.Series.Point;
import dev.tstar.text.page.Series.Style;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Draws one chart as SVG elements. */
final class Plot {
    private static final String DARK = "#1c2430";
    private static final String MUTED = "#566070";
    private static final String GRID = "#e4e8ed";
    private static final double CHAR_WIDTH = 6.8;
    private static final double LINE_HEIGHT = 16;
    private static final double SWATCH_WIDTH = 20;

    private final Chart chart;
    private final Axis across;
    private final Axis up;
    private final double left;
    private final double right;
    private final double bottom;
    private final List<Markup> parts = new ArrayList<>();
    private double top = LINE_HEIGHT + 12;

    Plot(Chart chart) {
        this.chart = chart;
        across = axis(Point::x, true, null);
        up = axis(Point::y, chart.fromZero(), chart.tickIn32nds());
        int labelChars = up.ticks().stream()
                .mapToInt(tick -> upLabel(tick).length())
                .max()
                .orElseThrow();
        left = 10 + CHAR_WIDTH * Math.max(3, labelChars);
        right = chart.size().width - 20;
        bottom = chart.size().height - 42;
    }

    List<Markup> draw() {
        parts.add(text(0, 14, "start", DARK)
                .with("font-size", "13")
                .with("font-weight", "600")
                .around(chart.title()));
        drawLegend();
        drawAxes();
        chart.series().forEach(this::drawSeries);
        return parts;
    }

    private Axis axis(ToDoubleFunction<Point> coordinate, boolean withZero, @Nullable TickSize tick) {
        DoubleSummaryStatistics range = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .mapToDouble(coordinate)
                .summaryStatistics();
        if (withZero || range.getCount() == 0) {
            range.accept(0);
        }
        return tick == null
                ? Axis.covering(range.getMin(), range.getMax())
                : Axis.coveringInTicks(range.getMin(), range.getMax(), tick.value());
    }

    private String upLabel(BigDecimal value) {
        TickSize tick = chart.tickIn32nds();
        return tick == null ? value.toPlainString() : ThirtySeconds.format(value, tick);
    }

    private void drawLegend() {
        double x = right;
        for (Series series : chart.series()) {
            if (series.name().isEmpty() || series.points().isEmpty()) {
                continue;
            }
            double width = SWATCH_WIDTH + CHAR_WIDTH * series.name().length() + 8;
            if (x + width > chart.size().width) {
                x = 0;
                top += LINE_HEIGHT;
            }
            double y = top - LINE_HEIGHT;
            parts.add(
                    isDots(series)
                            ? dot(series, x + 10, y)
                            : stroke(series, "M" + pixels(x) + " " + pixels(y) + "h16"));
            parts.add(text(x + SWATCH_WIDTH, y + 4, "start", MUTED).around(series.name()));
            x += width;
        }
    }

    private void drawAxes() {
        for (BigDecimal tick : up.ticks()) {
            double y = y(tick.doubleValue());
            parts.add(rule(left, y, right, y, tick.signum() == 0 ? MUTED : GRID));
            parts.add(text(left - 6, y + 4, "end", MUTED).around(upLabel(tick)));
        }
        for (BigDecimal tick : across.ticks()) {
            double x = x(tick.doubleValue());
            parts.add(rule(x, bottom, x, bottom + 4, MUTED));
            parts.add(text(x, bottom + 17, "middle", MUTED).around(tick.toPlainString()));
        }
        parts.add(text((left + right) / 2, bottom + 33, "middle", MUTED).around(chart.xTitle()));
    }

    private void drawSeries(Series series) {
        // Points that land on the same spot are drawn once, which keeps a long order's page small.
        Set<String> spots = new HashSet<>();
        StringBuilder path = new StringBuilder();
        double labelX = Double.NaN;
        double labelY = Double.NaN;
        for (Point point : series.points()) {
            double x = x(point.x());
            double y = y(point.y());
            if (!spots.add(Math.round(x) + " " + Math.round(y)) && isDots(series)) {
                continue;
            }
            if (isDots(series)) {
                parts.add(dot(series, x, y));
            } else if (series.style() == Style.STEPS && !path.isEmpty()) {
                path.append('H').append(pixels(x)).append('V').append(pixels(y));
            } else {
                path.append(path.isEmpty() ? 'M' : 'L')
                        .append(pixels(x))
                        .append(' ')
                        .append(pixels(y));
            }
            if (!point.label().isEmpty()) {
                // Below its point, if the label before is in the way.
                boolean crowded = Math.abs(x - labelX) < 3 * CHAR_WIDTH && Math.abs(y - 6 - labelY) < LINE_HEIGHT;
                labelX = x;
                labelY = crowded ? y + 13 : y - 6;
                parts.add(text(x + 3, labelY, "start", series.ink().colour()).around(point.label()));
            }
        }
        if (!path.isEmpty()) {
            parts.add(stroke(series, path.toString()));
        }
    }

    private double x(double value) {
        return left + across.share(value) * (right - left);
    }

    private double y(double value) {
        return bottom - up.share(value) * (bottom - top);
    }

    private static boolean isDots(Series series) {
        return series.style() == Style.DOTS || series.style() == Style.MARKS || series.style() == Style.RINGS;
    }

    private static Markup dot(Series series, double x, double y) {
        Markup.Tag circle = tag("circle").with("cx", x).with("cy", y);
        String colour = series.ink().colour();
        return series.style() == Style.RINGS
                ? circle.with("r", 6)
                        .with("fill", "none")
                        .with("stroke", colour)
                        .with("stroke-width", 2)
                        .around()
                : circle.with("r", series.style() == Style.MARKS ? 4.5 : 2.6)
                        .with("fill", colour)
                        .with("fill-opacity", "0.85")
                        .around();
    }

    private static Markup stroke(Series series, String path) {
        return tag("path")
                .with("d", path)
                .with("fill", "none")
                .with("stroke", series.ink().colour())
                .with("stroke-width", 1.6)
                .with("stroke-linejoin", "round")
                .with("stroke-dasharray", series.style() == Style.DASHED ? "5 3" : "none")
                .around();
    }

    private static Markup rule(double x1, double y1, double x2, double y2, String colour) {
        return tag("line")
                .with("x1", x1)
                .with("y1", y1)
                .with("x2", x2)
                .with("y2", y2)
                .with("stroke", colour)
                .around();
    }

    private static Markup.Tag text(double x, double y, String anchor, String colour) {
        return tag("text").with("x", x).with("y", y).with("text-anchor", anchor).with("fill", colour);
    }
}
