/** What the console shows of orders: a copy of the ledger, kept from durable facts and bounded in memory. */
@NullMarked
package dev.tstar.server.console.blotter;

import org.jspecify.annotations.NullMarked;
