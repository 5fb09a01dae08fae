/** Tools for trying and judging the algos. The server uses none of them. */
@NullMarked
package dev.tstar.research;

import org.jspecify.annotations.NullMarked;
