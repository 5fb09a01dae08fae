/**
 * The server's FIX sessions. QuickFIX/J keeps the session protocol; its store is the journal, and its messages wait in the
 * commit buffer until they are durable. Everything here runs on the trading thread.
 */
@NullMarked
package dev.tstar.fix.session;

import org.jspecify.annotations.NullMarked;
