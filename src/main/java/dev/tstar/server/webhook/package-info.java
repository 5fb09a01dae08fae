/** Sends alerts to a URL, such as a chat channel's or a pager's. */
@NullMarked
package dev.tstar.server.webhook;

import org.jspecify.annotations.NullMarked;
