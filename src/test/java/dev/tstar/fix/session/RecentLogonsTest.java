package dev.tstar.fix.session;

import static dev.tstar.core.market.Nanos.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.config.SessionText;
import org.junit.jupiter.api.Test;

class RecentLogonsTest {
    @Test
    void aLogonPastTheLimitWaitsUntilTheOldestHasAged() {
        RecentLogons logons =
                new RecentLogons(SessionText.venue("MaxLogons=2/1m").venue().logonLimit());
        logons.add(0);
        assertThat(logons.allowAnother(SECOND)).isTrue();
        logons.add(SECOND);

        assertThat(logons.allowAnother(60 * SECOND - 1)).isFalse();
        assertThat(logons.allowAnother(60 * SECOND)).isTrue();
    }

    @Test
    void thereIsNoLimitByDefault() {
        RecentLogons logons = new RecentLogons(SessionText.venue().venue().logonLimit());
        logons.add(0);

        assertThat(logons.allowAnother(0)).isTrue();
    }
}
