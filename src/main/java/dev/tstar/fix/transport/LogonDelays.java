package dev.tstar.fix.transport;

import com.google.common.base.Ticker;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;

/**
 * Slows the guessing of passwords and tokens. After a few failures, a source's next attempts wait before they are
 * checked, right or wrong, so that silence tells a guesser nothing. No attempt is refused unchecked, because a good
 * client may share a guesser's address. Any thread may call it.
 *
 * @param <S> where attempts come from
 */
public final class LogonDelays<S> {
    private static final int FREE_FAILURES = 3;
    private static final Duration FIRST_DELAY = Duration.ofMillis(250);
    private static final int MAX_DOUBLINGS = 3;
    private static final Duration MEMORY = Duration.ofMinutes(5);
    private static final int MAX_SOURCES = 10_000;

    private final Cache<S, Integer> failures;

    public LogonDelays(Ticker ticker) {
        failures = CacheBuilder.newBuilder()
                .ticker(ticker)
                .expireAfterWrite(MEMORY)
                .maximumSize(MAX_SOURCES)
                .build();
    }

    public void failed(S source) {
        failures.asMap().merge(source, 1, (count, one) -> Math.min(count + one, FREE_FAILURES + MAX_DOUBLINGS));
    }

    /** How long the source's next attempt waits: nothing at first, and 2 s at most. */
    public Duration delay(S source) {
        int doublings = failures.asMap().getOrDefault(source, 0) - FREE_FAILURES;
        return doublings < 0 ? Duration.ZERO : FIRST_DELAY.multipliedBy(1L << doublings);
    }
}
