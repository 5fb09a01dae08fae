package dev.tstar.fix.certify;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.session.MessageLog;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.field.ExecType;
import quickfix.field.MsgType;

/**
 * A message that came in during a certification.
 *
 * @param input what the engine would have been told of it; null if nothing
 */
record Heard(Role role, String text, @Nullable Input input) {
    private static final Set<String> REJECTS = Set.of("3", "9", "j", "Y");

    Fields fields() {
        return Fields.of(text);
    }

    boolean isRefusal() {
        Fields fields = fields();
        return REJECTS.contains(fields.firstOr(MsgType.FIELD, "")) || fields.is(ExecType.FIELD, "8");
    }

    boolean saysUnknownOrder() {
        return (input instanceof VenueInput.Report report && report.standing() == Standing.UNKNOWN)
                || (input instanceof VenueInput.ChangeRejected rejected && rejected.standing() == Standing.UNKNOWN);
    }

    /** Without its secrets, and without the header and trailer but for its type. */
    String shown() {
        return MessageLog.shown(text)
                .replaceAll("(^|\\|)(8|9|10|34|49|52|56)=[^|]*", "")
                .replaceAll("^\\||\\|$", "");
    }
}
