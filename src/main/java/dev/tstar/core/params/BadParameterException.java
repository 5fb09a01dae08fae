package dev.tstar.core.params;

/** A strategy parameter that cannot be taken. The message names its tag and what is allowed. */
public final class BadParameterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadParameterException(String message) {
        super(message);
    }
}
