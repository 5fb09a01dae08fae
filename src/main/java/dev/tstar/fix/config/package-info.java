/** The settings of FIX sessions, read and checked. */
@NullMarked
package dev.tstar.fix.config;

import org.jspecify.annotations.NullMarked;
