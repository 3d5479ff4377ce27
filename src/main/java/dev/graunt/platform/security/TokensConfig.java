package dev.graunt.platform.security;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithParentName;
import java.util.Map;
import java.util.Set;

/** The API tokens. The service knows only their hashes. */
@ConfigMapping(prefix = "graunt.tokens")
public interface TokensConfig {
    /** By the name that the audit trail gives their holder. */
    @WithParentName
    Map<String, Token> byName();

    /** One token. */
    interface Token {
        String sha256();

        Set<String> roles();
    }
}
