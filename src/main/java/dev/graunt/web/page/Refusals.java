package dev.graunt.web.page;

import dev.graunt.format.Json;
import dev.graunt.web.Problem;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Turns the API's problems into pages, where a page was asked for. */
class Refusals {
    @ServerResponseFilter
    void asPage(ContainerRequestContext request, ContainerResponseContext response) {
        boolean wantsPage = !request.getUriInfo().getPath().startsWith("/api/")
                || String.valueOf(request.getHeaderString("Accept")).startsWith("text/html");
        if (response.getStatus() < 400 || !wantsPage) {
            return;
        }
        if (response.getEntity() instanceof byte[] problem) {
            show(
                    response,
                    response.getStatus() == 404 ? "Not found" : "That did not work",
                    Words.sentence(
                            Json.read("a problem", problem, Problem.class).detail()));
        } else if (response.getStatus() == 400 && !response.hasEntity()) {
            // The CSRF filter refuses without a word.
            show(
                    response,
                    "This form has expired",
                    "Nothing was changed. Copy anything that you typed, reload the page, and send it again.");
        }
    }

    private static void show(ContainerResponseContext response, String title, String detail) {
        response.setEntity(
                Templates.refusal(title, detail).render(), null, MediaType.TEXT_HTML_TYPE.withCharset("UTF-8"));
    }
}
