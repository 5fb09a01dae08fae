/** Market data: the requests to a feed, and the one decoder of its messages, live or from a log. */
@NullMarked
package dev.tstar.fix.codec.feed;

import org.jspecify.annotations.NullMarked;
