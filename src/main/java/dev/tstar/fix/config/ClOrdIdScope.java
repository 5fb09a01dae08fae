package dev.tstar.fix.config;

/** For how long an OMS's ClOrdIDs are unique. */
public enum ClOrdIdScope {
    FOREVER,
    /** For a trade date, which is all that FIX requires. */
    DAY
}
