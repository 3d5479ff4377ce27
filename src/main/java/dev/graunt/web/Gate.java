package dev.graunt.web;

import dev.graunt.platform.security.Access;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.Set;
import java.util.stream.Stream;

/** Turns strangers away before any route sees them, be it the API, a page, a script or the metrics. */
@ApplicationScoped
class Gate {
    /** With no style sheet, since that too is only for those who have signed in. */
    private static final String SIGN_IN = """
            <!doctype html><html lang="en"><title>Graunt</title><h1>You are not signed in</h1>
            <p id="detail">Nothing was changed. Copy anything that you typed, and open the page again to sign in.</p>
            <p><a href="">Open the page again</a></p></html>""";

    private final Access access;

    Gate(Access access) {
        this.access = access;
    }

    void guard(@Observes Filters filters) {
        filters.register(this::refuseOtherSites, SecurityHandlerPriorities.AUTHENTICATION + 1);
        filters.register(this::refuseTheUnknown, SecurityHandlerPriorities.AUTHENTICATION - 1);
    }

    /**
     * Another site's page, open in a user's browser, gives itself away by its Origin, or, if it has rebound its name to
     * loopback, by its Host.
     */
    private void refuseOtherSites(RoutingContext context) {
        HostAndPort addressed = context.request().authority();
        String origin = context.request().getHeader("Origin");
        if (addressed == null || (access.isLocal() && !Access.isLoopback(addressed.host()))) {
            refuse(context, 403, "with no authentication, only requests addressed to localhost are served");
        } else if (origin != null && !isOriginOf(addressed, origin)) {
            refuse(context, 403, "requests from another site's pages are not served");
        } else {
            context.next();
        }
    }

    private static boolean isOriginOf(HostAndPort addressed, String origin) {
        String port = Set.of(-1, 80, 443).contains(addressed.port()) ? "" : ":" + addressed.port();
        return Stream.of("http://", "https://")
                .anyMatch(scheme -> origin.equalsIgnoreCase(scheme + addressed.host() + port));
    }

    private void refuseTheUnknown(RoutingContext context) {
        String path = context.normalizedPath();
        boolean isProgram = path.startsWith("/api/") || path.startsWith("/q/");
        // Only a page that is being opened can follow a redirect to the provider.
        boolean canSignIn = access.usesOidc()
                && !isProgram
                && context.request().method().equals(HttpMethod.GET)
                && context.request().getHeader("HX-Request") == null;
        boolean isKnown = context.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous();
        if (isKnown || canSignIn || path.matches("/q/health(/ready|/live|/started)?")) {
            context.next();
            return;
        }
        context.response()
                .putHeader("WWW-Authenticate", isProgram || access.usesOidc() ? "Bearer" : "Basic realm=\"Graunt\"");
        if (isProgram) {
            refuse(context, 401, "send a token that this service knows, as 'Authorization: Bearer'");
        } else {
            answer(context, 401, "text/html; charset=UTF-8", Buffer.buffer(SIGN_IN));
        }
    }

    private static void refuse(RoutingContext context, int status, String detail) {
        answer(context, status, Problem.MEDIA_TYPE, Buffer.buffer(Problem.body(status, detail)));
    }

    private static void answer(RoutingContext context, int status, String mediaType, Buffer body) {
        context.request().resume();
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", mediaType)
                .end(body);
    }
}
