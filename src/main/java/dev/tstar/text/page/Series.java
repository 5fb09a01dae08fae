package dev.tstar.text.page;

import java.util.List;

/** One line or set of dots on a chart. One with no name stays out of the legend. */
public record Series(String name, Style style, Ink ink, List<Point> points) {
    /** A label is written beside its point. */
    public record Point(double x, double y, String label) {
        public Point(double x, double y) {
            this(x, y, "");
        }
    }

    /** How the points are drawn. */
    public enum Style {
        LINE,
        DASHED,
        /** Holds each value until the next. */
        STEPS,
        DOTS,
        /** Larger dots, for a few points that matter. */
        MARKS,
        /** Marks that still show when another lies on the same spot. */
        RINGS
    }

    /** Told apart with the common kinds of colour blindness too (after Okabe and Ito). */
    public enum Ink {
        BLUE("#0067b1"),
        ORANGE("#e08a00"),
        GREEN("#009e73"),
        RED("#c8440a"),
        PURPLE("#b5609a"),
        TEAL("#1aa3c4"),
        GREY("#7b8594");

        private final String colour;

        Ink(String colour) {
            this.colour = colour;
        }

        String colour() {
            return colour;
        }
    }
}
