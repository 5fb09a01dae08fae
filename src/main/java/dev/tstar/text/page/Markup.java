package dev.tstar.text.page;

import com.google.common.html.HtmlEscapers;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of HTML or SVG. Text can only get into one by being escaped. */
public final class Markup {
    public static final Markup EMPTY = new Markup("");

    private final String source;

    private Markup(String source) {
        this.source = source;
    }

    public static Markup text(String text) {
        return new Markup(escape(text));
    }

    public static Markup join(List<Markup> parts) {
        return new Markup(parts.stream().map(part -> part.source).collect(Collectors.joining()));
    }

    public static Tag tag(String name) {
        return new Tag(name);
    }

    /** Only for the project's own resources. */
    static Markup trusted(String source) {
        return new Markup(source);
    }

    private static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(Words.oneLine(text));
    }

    @Override
    public String toString() {
        return source;
    }

    /** An element that is still taking attributes. */
    public static final class Tag {
        private final String name;
        private final StringBuilder attributes = new StringBuilder();

        private Tag(String name) {
            this.name = name;
        }

        public Tag with(String attribute, String value) {
            attributes
                    .append(' ')
                    .append(attribute)
                    .append("=\"")
                    .append(escape(value))
                    .append('"');
            return this;
        }

        Tag with(String attribute, double pixels) {
            return with(attribute, pixels(pixels));
        }

        public Markup around(String text) {
            return around(text(text));
        }

        public Markup around(Markup... content) {
            return around(List.of(content));
        }

        public Markup around(List<Markup> content) {
            return new Markup("<" + name + attributes + ">" + join(content) + "</" + name + ">");
        }
    }

    static String pixels(double pixels) {
        return BigDecimal.valueOf(Math.round(pixels * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }
}
