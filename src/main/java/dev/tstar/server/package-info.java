/** The algo server: the engine, its journal and its FIX sessions. */
@NullMarked
package dev.tstar.server;

import org.jspecify.annotations.NullMarked;
