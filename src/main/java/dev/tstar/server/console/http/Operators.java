package dev.tstar.server.console.http;

import com.google.common.base.StandardSystemProperty;
import com.google.common.collect.ImmutableMap;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.config.HttpRole;
import dev.tstar.server.config.HttpSettings;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Who holds which token. */
public final class Operators {
    private volatile ImmutableMap<Operator, Secret> configured = ImmutableMap.of();
    private volatile ImmutableMap<Operator, Secret> generated = ImmutableMap.of();

    Operators(HttpSettings settings) {
        configure(settings);
    }

    /** Replaces the configured tokens and their roles at one stroke. */
    public void configure(HttpSettings settings) {
        configured = settings.tokens().entrySet().stream()
                .collect(ImmutableMap.toImmutableMap(
                        token -> new Operator(token.getKey(), settings.roleOf(token.getKey())), Map.Entry::getValue));
    }

    /**
     * Accepts a generated token while none is configured. Only the account that runs the server can read it, so actions
     * go under that account's name.
     */
    public void admitOwner(Secret token) {
        String name =
                Objects.requireNonNullElse(StandardSystemProperty.USER_NAME.value(), HttpSettings.DEFAULT_OPERATOR);
        generated = ImmutableMap.of(new Operator(name, HttpRole.ADMIN), token);
    }

    /** Tries every token, so that the time taken says nothing of any. */
    @Nullable
    Operator holderOf(String offered) {
        Map<Operator, Secret> tokens = configured;
        Operator holder = null;
        for (Map.Entry<Operator, Secret> token : (tokens.isEmpty() ? generated : tokens).entrySet()) {
            if (token.getValue().matches(offered)) {
                holder = token.getKey();
            }
        }
        return holder;
    }
}
