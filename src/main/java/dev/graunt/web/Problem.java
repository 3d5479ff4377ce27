package dev.graunt.web;

import dev.graunt.format.Json;
import jakarta.ws.rs.core.Response;

/** An error, as RFC 9457 describes it. */
public record Problem(String type, String title, int status, String detail) {
    static Response response(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        String title = known == null ? "Unprocessable Content" : known.getReasonPhrase();
        return Response.status(status)
                .type("application/problem+json")
                .entity(Json.bytes(new Problem("about:blank", title, status, detail)))
                .build();
    }
}
