/** Learns a volume profile from past days, and measures how well it would have served on later ones. */
@NullMarked
package dev.tstar.research.profile;

import org.jspecify.annotations.NullMarked;
