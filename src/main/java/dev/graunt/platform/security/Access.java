package dev.graunt.platform.security;

import dev.graunt.platform.Settings;
import io.quarkus.runtime.Startup;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** How callers prove who they are. With no way configured there is one local user, and only loopback will do. */
@Startup
@Singleton
public final class Access {
    private static final String OIDC = "quarkus.oidc.tenant-enabled";

    private final Map<String, SecurityIdentity> byHash = new HashMap<>();
    private final boolean usesOidc;

    Access(
            TokensConfig tokens,
            @ConfigProperty(name = OIDC) boolean usesOidc,
            @ConfigProperty(name = "quarkus.http.host") String host) {
        this.usesOidc = usesOidc;
        tokens.byName().forEach(this::admit);
        if (isLocal() && !isLoopback(host)) {
            throw new IllegalStateException(refusalOf(host));
        }
    }

    private void admit(String name, TokensConfig.Token token) {
        String setting = "graunt.tokens." + name;
        // The value is not shown, as it may be the token itself.
        if (!token.sha256().matches("\\p{XDigit}{64}")) {
            throw new IllegalStateException(
                    setting + ".sha256 must be 64 hexadecimal digits; 'graunt token' gives them");
        }
        if (!Roles.ALL.containsAll(token.roles())) {
            throw new IllegalStateException(setting + ".roles may hold only " + String.join(", ", Roles.ALL));
        }
        if (byHash.put(token.sha256().toLowerCase(Locale.ROOT), identity(name, token.roles())) != null) {
            throw new IllegalStateException(setting + " has the hash of another token; make one for each name");
        }
    }

    /**
     * Switches OIDC on if a provider is named. Call it before any server starts.
     *
     * @throws IllegalArgumentException if strangers could reach this address, and nothing would stop them
     */
    public static void prepare(String host) {
        boolean usesOidc = Settings.given("quarkus.oidc.auth-server-url").isPresent();
        if (usesOidc) {
            System.setProperty(OIDC, "true");
            if (Settings.given("quarkus.oidc.client-id").isEmpty()) {
                throw new IllegalArgumentException(
                        "OIDC needs quarkus.oidc.client-id, by which tokens meant for other services are refused");
            }
        } else if (!isLoopback(host) && !Settings.hasAnyUnder("graunt.tokens")) {
            throw new IllegalArgumentException(refusalOf(host));
        }
    }

    private static String refusalOf(String host) {
        return "'" + host
                + "' is not a loopback address, so anyone who could reach it could approve a table. Make"
                + " API tokens with 'graunt token', or set quarkus.oidc.auth-server-url";
    }

    public static boolean isLoopback(String host) {
        return host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]");
    }

    /** Whether every caller is the one local user. */
    public boolean isLocal() {
        return byHash.isEmpty() && !usesOidc;
    }

    public boolean usesOidc() {
        return usesOidc;
    }

    SecurityIdentity localUser() {
        return identity(System.getProperty("user.name", "local"), Set.copyOf(Roles.ALL));
    }

    Optional<SecurityIdentity> holderOf(String token) {
        return Optional.ofNullable(byHash.get(ApiTokens.sha256(token)));
    }

    private static SecurityIdentity identity(String name, Set<String> roles) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addRoles(roles)
                .build();
    }
}
