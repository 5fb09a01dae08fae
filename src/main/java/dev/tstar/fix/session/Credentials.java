package dev.tstar.fix.session;

import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.secret.Password;
import dev.tstar.fix.config.secret.Secret;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import quickfix.field.RawData;
import quickfix.field.Username;

/** Checks the credentials of a Logon. */
final class Credentials {
    private Credentials() {}

    /** Whether the user name and password are right. Hashing makes this slow, and equally so whichever is wrong. */
    static boolean match(Access access, InboundMessage logon) {
        Password password = access.password();
        String username = access.username();
        boolean rightPassword = password == null || password.matches(passwordOf(logon));
        boolean rightUser = username == null || new Secret(username).matches(logon.field(Username.FIELD));
        return rightPassword && rightUser;
    }

    /** Password(554) or, failing that, RawData(96), where FIX 4.2 engines put it. */
    private static String passwordOf(InboundMessage logon) {
        String password = logon.field(quickfix.field.Password.FIELD);
        return password.isEmpty() ? logon.field(RawData.FIELD) : password;
    }

    /** Whether a certificate's distinguished name has that common name. */
    static boolean names(String distinguishedName, String compId) {
        try {
            return new LdapName(distinguishedName)
                    .getRdns().stream()
                            .anyMatch(part -> part.getType().equalsIgnoreCase("CN") && compId.equals(part.getValue()));
        } catch (InvalidNameException e) {
            return false;
        }
    }
}
