package dev.tstar.core.engine.client;

import dev.tstar.core.order.Denial;
import java.util.Optional;

/** Thrown by the first check that denies a request. The engine catches it and answers the OMS. */
final class DeniedException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Denial denial;

    DeniedException(Denial denial) {
        super(denial.text(), null, false, false);
        this.denial = denial;
    }

    DeniedException(Denial.Code code, String text) {
        this(new Denial(code, text));
    }

    static void throwIfPresent(Optional<Denial> denial) throws DeniedException {
        if (denial.isPresent()) {
            throw new DeniedException(denial.get());
        }
    }

    Denial denial() {
        return denial;
    }
}
