package dev.tstar.fix.session;

import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.secret.Password;
import dev.tstar.fix.config.secret.Secret;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import quickfix.field.Username;

/** Whether a Logon proves who it says it is from. */
final class Credentials {
    private Credentials() {}

    /** May be slow. Takes as long for a wrong user name as for a wrong password. */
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
