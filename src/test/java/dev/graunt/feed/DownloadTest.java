package dev.graunt.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Against web servers of the test's own, on loopback. */
class DownloadTest {
    private static final Download.Validators NONE = new Download.Validators(null, null);

    private final List<HttpServer> servers = new ArrayList<>();

    private URI serve(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", handler);
        server.start();
        servers.add(server);
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    private static void answer(HttpExchange exchange, int status, String header, String value) throws IOException {
        exchange.getResponseHeaders().add(header, value);
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }

    @AfterEach
    void stop() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void credentialsDoNotFollowARedirectToAnotherOrigin() throws IOException {
        URI other = serve(exchange -> answer(
                exchange, 200, "ETag", "saw-" + exchange.getRequestHeaders().getFirst("Authorization")));
        URI first = serve(exchange -> answer(exchange, 302, "Location", other.toString()));

        try (Download.Answer answer =
                new Download(first, Duration.ofMinutes(1), () -> Optional.of("Bearer secret")).fetch(NONE)) {
            assertThat(answer.validators().etag()).isEqualTo("saw-null");
        }
    }

    @Test
    void aBodyThatStallsRunsIntoTheTimeOut() throws IOException {
        URI url = serve(exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
        });

        assertThatThrownBy(() -> new Download(url, Duration.ofSeconds(1), Optional::empty).fetch(NONE))
                .hasMessageContaining("did not answer in full within 1 s");
    }

    @Test
    void backOffDoublesUpToSixHoursUnlessTheServerAsksForLonger() throws IOException {
        URI url = serve(exchange -> answer(exchange, 429, "Retry-After", "600"));
        Duration daily = Duration.ofDays(1);

        assertThatThrownBy(() -> new Download(url, Duration.ofMinutes(1), Optional::empty).fetch(NONE))
                .isInstanceOfSatisfying(
                        Download.Failure.class,
                        failure -> assertThat(UrlFeed.backOff(daily, 1, failure.retryAfter()))
                                .hasMinutes(10));
        assertThat(Stream.of(1, 2, 3, 99)
                        .map(failures ->
                                UrlFeed.backOff(daily, failures, Duration.ZERO).toMinutes()))
                .containsExactly(1L, 2L, 4L, 360L);
    }
}
