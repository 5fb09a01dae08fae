package dev.tstar.fix.config.secret;

/** What a counterparty's password is checked against. */
public sealed interface Password permits Secret, PasswordHash {

    /** Takes the same time however much of the offer is right. */
    boolean matches(String offered);
}
