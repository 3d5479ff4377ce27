package dev.graunt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Json;
import dev.graunt.platform.database.Page;
import dev.graunt.web.Problem;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The HTTP API, as the commands use it. */
final class Api {
    private static final Duration LONGEST_REQUEST = Duration.ofMinutes(2);
    private static final Set<Integer> BAD_INPUT = Set.of(400, 404, 413, 422);

    /** The service could not be reached, or could not reach its own servers. Trying again may help. */
    static final class Unavailable extends CommandFailure {
        Unavailable(String message) {
            super(message);
        }
    }

    private final String server;
    private final @Nullable String token;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    Api(String server, @Nullable String token) {
        this.server = (server.contains("://") ? server : "http://" + server).replaceFirst("/+$", "");
        this.token = token;
    }

    /** Text made safe to stand in a path or a query. */
    static String encode(Object text) {
        return URLEncoder.encode(text.toString(), UTF_8).replace("+", "%20");
    }

    <T> T get(String path, Class<T> type) {
        return Json.read(server, send(request("/api/v1/" + path)), type);
    }

    InputFile file(String path) {
        return InputFile.of(server, send(request("/api/v1/" + path)));
    }

    /** Every item of a paged list. */
    <T> List<T> all(String path, TypeReference<Page<T>> type) {
        List<T> items = new ArrayList<>();
        String first = "/api/v1/" + path + (path.contains("?") ? "&" : "?") + "size=" + Page.Request.LARGEST;
        for (int number = 1; ; number++) {
            Page<T> page = Json.read(server, send(request(first + "&page=" + number)), type);
            items.addAll(page.items());
            if (!page.hasNext()) {
                return items;
            }
        }
    }

    <T> T post(String path, byte[] json, Class<T> type) {
        HttpRequest.Builder request = request("/api/v1/" + path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
        return Json.read(server, send(request), type);
    }

    boolean isReady() {
        try {
            send(request("/q/health/ready"));
            return true;
        } catch (CommandFailure e) {
            return false;
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request;
        try {
            request = HttpRequest.newBuilder(URI.create(server + path)).timeout(LONGEST_REQUEST);
        } catch (IllegalArgumentException e) {
            throw new InputException("--server", "'" + server + "' is not a URL such as http://127.0.0.1:8080");
        }
        if (token != null && !token.matches("[!-~]*")) {
            throw new InputException("--token", "may hold only printable ASCII, with no space");
        }
        return token == null || token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private byte[] send(HttpRequest.Builder request) {
        HttpResponse<byte[]> response;
        try {
            response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException e) {
            throw new Unavailable(
                    "no answer from " + server + "; start it with 'graunt serve', or name another with --server");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted");
        }
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        if (status == 401) {
            throw new CommandFailure(server + (token == null ? " needs a token" : " does not accept this token")
                    + "; give one with --token or GRAUNT_TOKEN");
        }
        if (!response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
            throw new CommandFailure(server + " answered with status " + status + "; is that a Graunt service?");
        }
        String detail = Json.read(server, response.body(), Problem.class).detail();
        if (BAD_INPUT.contains(status)) {
            throw new InputException(List.of(detail));
        }
        throw status == 503 ? new Unavailable(detail) : new CommandFailure(detail);
    }
}
