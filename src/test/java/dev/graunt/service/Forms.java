package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.MediaType;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A visitor who fills in forms, with the cookie and the token that a page gave them. */
final class Forms {
    private final Server server;
    private final String[] headers;
    private final String token;

    /** The headers are names and values in turn, and go with every request. */
    Forms(Server server, String... headers) {
        this.server = server;
        this.headers = headers;
        token = get("/basis").headers().allValues("Set-Cookie").stream()
                .filter(cookie -> cookie.startsWith("csrf-token="))
                .map(cookie -> cookie.split("[=;]")[1])
                .findFirst()
                .orElse("none");
    }

    private HttpRequest.Builder request(String path) {
        return headers.length == 0
                ? server.anonymous(path)
                : server.anonymous(path).headers(headers);
    }

    HttpResponse<String> get(String path) {
        return server.send(request(path));
    }

    HttpResponse<String> post(String path, Map<String, String> fields) {
        return post(
                path,
                MediaType.APPLICATION_FORM_URLENCODED,
                withToken(fields).entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&")));
    }

    HttpResponse<String> postMultipart(String path, Map<String, String> fields) {
        return post(
                path,
                "multipart/form-data; boundary=part",
                withToken(fields).entrySet().stream()
                        .map(field -> "--part\r\nContent-Disposition: form-data; name=\"" + field.getKey()
                                + "\"\r\n\r\n" + field.getValue() + "\r\n")
                        .collect(Collectors.joining("", "", "--part--\r\n")));
    }

    HttpResponse<String> post(String path, String mediaType, String body) {
        return server.send(request(path)
                .header("Cookie", "csrf-token=" + token)
                .header("Content-Type", mediaType)
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private Map<String, String> withToken(Map<String, String> fields) {
        Map<String, String> all = new HashMap<>(fields);
        all.putIfAbsent("csrf-token", token);
        return all;
    }
}
