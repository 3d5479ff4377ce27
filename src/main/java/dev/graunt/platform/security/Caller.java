package dev.graunt.platform.security;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import org.jspecify.annotations.Nullable;

/** Whoever sent the current request. */
@Named
@RequestScoped
public class Caller {
    private final Access access;
    private final SecurityIdentity identity;

    Caller(Access access, SecurityIdentity identity) {
        this.access = access;
        this.identity = identity;
    }

    /** Whether they have proved who they are. The local user has not, and may give any name. */
    public boolean isAuthenticated() {
        return !access.isLocal() && !identity.isAnonymous();
    }

    public String name() {
        return identity.getPrincipal().getName();
    }

    /** The name for the audit trail: a proven one overrides what the request claims. */
    public String nameOr(@Nullable String claimed) {
        return access.isLocal() && claimed != null ? claimed : name();
    }

    public @Nullable String provenName() {
        return isAuthenticated() ? name() : null;
    }

    public boolean is(String role) {
        return identity.hasRole(role);
    }
}
