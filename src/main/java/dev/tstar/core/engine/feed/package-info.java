/** The engine and the feed: each book is kept, and checked before it is traded on. */
@NullMarked
package dev.tstar.core.engine.feed;

import org.jspecify.annotations.NullMarked;
