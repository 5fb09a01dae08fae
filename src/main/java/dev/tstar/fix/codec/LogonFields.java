package dev.tstar.fix.codec;

import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.fix.spec.FixVersion;
import quickfix.Message;
import quickfix.field.Password;
import quickfix.field.RawData;
import quickfix.field.RawDataLength;
import quickfix.field.Username;

/** What our Logon to a venue or a feed carries, beyond the session protocol's own fields. */
public final class LogonFields {
    private LogonFields() {}

    /** Adds the credentials, and then makes the dialect's changes. */
    public static Message addTo(Message logon, SessionConfig config) {
        Access access = config.access();
        if (access.username() != null) {
            logon.setString(Username.FIELD, access.username());
        }
        if (access.password() instanceof Secret secret) {
            // FIX 4.2 has no Password(554). A peer that wants a Username(553) has borrowed both tags from 4.3.
            if (config.version() == FixVersion.FIX_42 && access.username() == null) {
                logon.setInt(RawDataLength.FIELD, secret.reveal().length());
                logon.setString(RawData.FIELD, secret.reveal());
            } else {
                logon.setString(Password.FIELD, secret.reveal());
            }
        }
        return config.dialect().apply(logon);
    }
}
