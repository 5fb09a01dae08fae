/**
 * Reading and writing fields. Messages are read from their own text, which QuickFIX/J keeps even where its parser gives
 * up, so an undeclared group or a reordered tag hides nothing.
 */
@NullMarked
package dev.tstar.fix.codec;

import org.jspecify.annotations.NullMarked;
