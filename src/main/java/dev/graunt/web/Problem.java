package dev.graunt.web;

import dev.graunt.format.Json;
import jakarta.ws.rs.core.Response;

/** An error, as RFC 9457 describes it. */
public record Problem(String type, String title, int status, String detail) {
    static final String MEDIA_TYPE = "application/problem+json";

    static Response response(int status, String detail) {
        return Response.status(status)
                .type(MEDIA_TYPE)
                .entity(body(status, detail))
                .build();
    }

    static byte[] body(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        String title = known == null ? "Unprocessable Content" : known.getReasonPhrase();
        return Json.bytes(new Problem("about:blank", title, status, detail));
    }
}
