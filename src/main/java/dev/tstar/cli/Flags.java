package dev.tstar.cli;

import dev.tstar.core.market.Nanos;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import org.jspecify.annotations.Nullable;

/** Reads what was typed after a flag as a file's values are read, so that a fault names the flag. */
final class Flags {
    static final Place COMMAND_LINE = new Place("command line", 0);

    private Flags() {}

    static Value value(String flag, String text) {
        return new Value(COMMAND_LINE, flag, text);
    }

    static long timeNanos(String flag, @Nullable String text, long absentNanos) {
        return text == null ? absentNanos : Nanos.of(value(flag, text).instant());
    }
}
