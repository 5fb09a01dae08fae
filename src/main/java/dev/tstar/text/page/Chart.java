package dev.tstar.text.page;

import static dev.tstar.text.page.Markup.tag;

import dev.tstar.core.market.TickSize;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Series on two linear axes. The horizontal one always includes zero.
 *
 * @param title names the vertical axis and its unit
 * @param fromZero whether the vertical axis includes zero too
 * @param tickIn32nds the tick, if the vertical axis has prices in 32nds
 */
public record Chart(
        String title,
        String xTitle,
        boolean fromZero,
        Size size,
        List<Series> series,
        @Nullable TickSize tickIn32nds) {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    public Chart(String title, String xTitle, boolean fromZero, Size size, List<Series> series) {
        this(title, xTitle, fromZero, size, series, null);
    }

    /** In pixels, at which the text is its natural size. */
    public enum Size {
        SMALL(360, 190),
        WIDE(460, 250),
        TALL(360, 320);

        final int width;
        final int height;

        Size(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    Markup svg() {
        return canvas(size.width, size.height, title).around(new Plot(this).draw());
    }

    /** An SVG file of charts, all of one size, two to a row. */
    public static String picture(String description, List<Chart> charts) {
        Size size = charts.get(0).size();
        List<Markup> parts = new ArrayList<>();
        parts.add(tag("rect")
                .with("width", "100%")
                .with("height", "100%")
                .with("fill", "#fff")
                .around());
        for (int i = 0; i < charts.size(); i++) {
            String corner = "translate(" + (8 + i % 2 * size.width) + " " + (8 + i / 2 * size.height) + ")";
            parts.add(tag("g").with("transform", corner).around(new Plot(charts.get(i)).draw()));
        }
        int rows = (charts.size() + 1) / 2;
        return canvas(16 + Math.min(2, charts.size()) * size.width, 16 + rows * size.height, description)
                        .around(parts)
                + "\n";
    }

    private static Markup.Tag canvas(int width, int height, String description) {
        return tag("svg")
                .with("xmlns", NAMESPACE)
                .with("viewBox", "0 0 " + width + " " + height)
                .with("width", width)
                .with("height", height)
                .with("role", "img")
                .with("aria-label", description)
                .with("font-family", "system-ui, sans-serif")
                .with("font-size", "11.5");
    }
}
