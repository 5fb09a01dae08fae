package dev.tstar.text.page;

import java.math.BigDecimal;

/** A price in a table: programs get the decimal, and people the text, which may be in 32nds. */
public record ShownPrice(BigDecimal decimal, String text) {
    @Override
    public String toString() {
        return text;
    }
}
