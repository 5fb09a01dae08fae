/** Translation between an OMS's messages and the engine's terms. */
@NullMarked
package dev.tstar.fix.codec.oms;

import org.jspecify.annotations.NullMarked;
