package dev.tstar.fix.session;

import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.secret.Password;
import dev.tstar.fix.config.secret.Secret;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import quickfix.field.Username;

/** Checks the credentials of a Logon. */
final class Credentials {
    private Credentials() {}

    /** Whether the user name and password are right. Hashing makes this slow, and equally so whichever is wrong. */
    static boolean match(Access access, InboundMessage logon) {
        Password password = access.password();
        String username = access.username();
        boolean rightPassword = password == null || password.matches(logon.field(quickfix.field.Password.FIELD));
        boolean rightUser = username == null || new Secret(username).matches(logon.field(Username.FIELD));
        return rightPassword && rightUser;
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
