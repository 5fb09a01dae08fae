package dev.tstar.text;

import dev.tstar.core.market.Side;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One leg of a spread as people type it: {@code ES:buy:2}, or {@code ES:buy} for a ratio of 1. */
public record TypedLeg(String symbol, Side side, long ratio) {
    private static final long MAX_RATIO = 1_000_000;
    private static final Pattern FORM = Pattern.compile("(.+?):\\s*(\\p{Alpha}+)\\s*(?::([^:]+))?");

    /** Legs with commas or semicolons between. */
    public static List<TypedLeg> listOf(Value legs) {
        List<TypedLeg> all = legs.split("[,;]").stream().map(TypedLeg::of).toList();
        if (all.isEmpty()) {
            throw legs.fault("must list legs, such as ES:buy:2,NQ:sell:1");
        }
        return all;
    }

    private static TypedLeg of(Value leg) {
        Matcher parts = FORM.matcher(leg.raw());
        if (!parts.matches()) {
            throw leg.fault("is not SYMBOL:SIDE:RATIO, such as ES:buy:2");
        }
        return new TypedLeg(
                leg.with(parts.group(1)).identifier(),
                leg.with(parts.group(2)).side(),
                parts.group(3) == null ? 1 : leg.with(parts.group(3)).whole(1, MAX_RATIO));
    }
}
