package dev.tstar.fix.spec;

import java.util.Arrays;
import java.util.Optional;

/** The versions of FIX that a session may speak. */
public enum FixVersion {
    FIX_42("FIX.4.2", "FIX.4.2"),
    FIX_44("FIX.4.4", "FIX.4.4"),
    FIX_50_SP2("FIXT.1.1", "FIX.5.0SP2");

    private final String beginString;
    private final String label;

    FixVersion(String beginString, String label) {
        this.beginString = beginString;
        this.label = label;
    }

    /** The version with that BeginString or that label, in any case. */
    public static Optional<FixVersion> named(String name) {
        return Arrays.stream(values())
                .filter(version -> version.beginString.equalsIgnoreCase(name) || version.label.equalsIgnoreCase(name))
                .findAny();
    }

    /** The value of BeginString(8). */
    public String beginString() {
        return beginString;
    }

    /** The version of the application messages, as DefaultApplVerID spells it in a QuickFIX configuration. */
    public String label() {
        return label;
    }

    /** Whether the session protocol is FIXT 1.1, whose Logon names the application's version. */
    public boolean isFixt() {
        return this == FIX_50_SP2;
    }

    /** The name of the stock QuickFIX dictionary without its extension, such as {@code FIX50SP2}. */
    public String dictionaryName() {
        return label.replace(".", "");
    }
}
