/** Tries a configuration's dialect: on paper for {@code tstar check}, and at a test system for {@code tstar certify}. */
@NullMarked
package dev.tstar.fix.certify;

import org.jspecify.annotations.NullMarked;
