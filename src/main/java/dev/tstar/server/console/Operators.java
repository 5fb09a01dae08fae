package dev.tstar.server.console;

import com.google.common.base.StandardSystemProperty;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.config.HttpSettings;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Who holds which token. */
final class Operators {
    private final Map<String, Secret> tokens;

    Operators(Map<String, Secret> configured) {
        tokens = new ConcurrentHashMap<>(configured);
    }

    /** Only the account that runs the server can read a generated token, so actions go under that name. */
    void admitOwner(Secret token) {
        tokens.put(
                Objects.requireNonNullElse(StandardSystemProperty.USER_NAME.value(), HttpSettings.DEFAULT_OPERATOR),
                token);
    }

    /** Tries every token, so that the time taken says nothing of any. */
    @Nullable
    String holderOf(String offered) {
        String holder = null;
        for (Map.Entry<String, Secret> token : tokens.entrySet()) {
            if (token.getValue().matches(offered)) {
                holder = token.getKey();
            }
        }
        return holder;
    }
}
