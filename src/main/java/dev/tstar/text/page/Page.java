package dev.tstar.text.page;

import static dev.tstar.text.page.Markup.tag;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;

/** One HTML file that needs nothing else: no script, no font, no request. */
public final class Page {
    private static final String HEAD = """
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """;

    private Page() {}

    public static String of(String title, String subtitle, List<Markup> sections) throws IOException {
        String style = Resources.toString(Resources.getResource(Page.class, "page.css"), UTF_8);
        Markup head = tag("head")
                .around(
                        Markup.trusted(HEAD),
                        tag("title").around(title),
                        tag("style").around(Markup.trusted(style)));
        Markup main = tag("main").around(tag("h1").around(title), note(subtitle), Markup.join(sections));
        return "<!DOCTYPE html>\n"
                + tag("html").with("lang", "en").around(head, tag("body").around(main)) + "\n";
    }

    public static Markup section(String heading, Markup... content) {
        return tag("section").around(tag("h2").around(heading), Markup.join(List.of(content)));
    }

    public static Markup note(String text) {
        return text.isEmpty() ? Markup.EMPTY : tag("p").around(text);
    }

    /** Side by side where there is room. */
    public static Markup charts(List<Chart> charts) {
        boolean small = charts.stream().allMatch(chart -> chart.size() != Chart.Size.WIDE);
        return tag("div")
                .with("class", small ? "charts small" : "charts")
                .around(charts.stream().map(Chart::svg).toList());
    }

    public static Markup folded(String summary, Markup content) {
        return tag("details").around(tag("summary").around(summary), content);
    }
}
