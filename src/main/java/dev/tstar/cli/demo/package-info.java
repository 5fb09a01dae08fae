/** The demo: a simulator, a router and an OMS in one process, joined by real FIX sessions. */
@NullMarked
package dev.tstar.cli.demo;

import org.jspecify.annotations.NullMarked;
