package dev.graunt.web;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/**
 * The API has no authentication, so it serves this machine's programs only. A web page open in the user's browser is
 * also on this machine: it gives itself away by its Origin, or, if it has rebound its name to loopback, by its Host.
 */
class LocalOnly {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    @ServerRequestFilter(preMatching = true)
    Optional<Response> refuseStrangers(ContainerRequestContext request) {
        String host = String.valueOf(request.getUriInfo().getRequestUri().getAuthority());
        String origin = request.getHeaderString("Origin");
        if (LOOPBACK.matcher(host).matches() && (origin == null || origin.equals("http://" + host))) {
            return Optional.empty();
        }
        return Optional.of(
                Problem.response(403, "only requests addressed to localhost, from no other site, are served"));
    }
}
