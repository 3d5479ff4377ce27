package dev.graunt.platform.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.codec.binary.Base64;
import org.jspecify.annotations.Nullable;

/** Knows the local user, and the holders of API tokens. Everyone else it leaves to OIDC. */
@ApplicationScoped
class TokenAuthentication implements HttpAuthenticationMechanism {
    private final Access access;

    TokenAuthentication(Access access) {
        this.access = access;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager unused) {
        if (access.isLocal()) {
            return Uni.createFrom().item(access.localUser());
        }
        return Uni.createFrom()
                .optional(tokenIn(request.request().getHeader("Authorization")).flatMap(access::holderOf));
    }

    /** A program sends it as a bearer token, and a browser as the password of any name. */
    private static Optional<String> tokenIn(@Nullable String header) {
        List<String> words = List.of(Objects.requireNonNullElse(header, "").split(" +", 2));
        if (words.size() < 2) {
            return Optional.empty();
        }
        return switch (words.get(0).toLowerCase(Locale.ROOT)) {
            case "bearer" -> Optional.of(words.get(1));
            case "basic" ->
                Optional.of(new String(Base64.decodeBase64(words.get(1)), UTF_8).replaceFirst("^[^:]*:", ""));
            default -> Optional.empty();
        };
    }

    /** The doors word the refusal. */
    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().nullItem();
    }

    /** Before OIDC's, which would send an API token to the provider to ask about it. */
    @Override
    public int getPriority() {
        return 2 * DEFAULT_PRIORITY;
    }
}
