package dev.tstar.fix.codec;

import dev.tstar.fix.spec.Dictionaries;

/** A field that cannot be used. The message names it and says why. */
public final class FieldFault extends Exception {
    private static final long serialVersionUID = 1L;

    private final int tag;

    /** {@code problem} completes the field's name: "is missing". */
    public FieldFault(int tag, String problem) {
        super(Dictionaries.label(tag) + " " + problem, null, false, false);
        this.tag = tag;
    }

    public static FieldFault mustBe(int tag, String allowed, String value) {
        return new FieldFault(tag, "must be " + allowed + ", not " + FieldText.quote(value));
    }

    public int tag() {
        return tag;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
