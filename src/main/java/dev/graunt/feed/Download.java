package dev.graunt.feed;

import dev.graunt.format.Limits;
import dev.graunt.platform.Causes;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fetches a URL into a temporary file, unless it has not changed. No message of its own holds a secret. */
final class Download {
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Duration WATCH = Duration.ofMillis(200);

    /** What the server said of the last contents, with which it can answer that they are still the same. */
    record Validators(@Nullable String etag, @Nullable String lastModified) {}

    /**
     * What was fetched. Closing it deletes the file.
     *
     * @param file empty if nothing has changed
     */
    record Answer(Optional<Path> file, Validators validators) implements AutoCloseable {
        @Override
        public void close() {
            file.ifPresent(path -> path.toFile().delete());
        }
    }

    /** No file came. */
    static final class Failure extends RuntimeException {
        private final Duration retryAfter;

        Failure(String cause) {
            this(cause, Duration.ZERO);
        }

        Failure(String cause, Duration retryAfter) {
            super(cause);
            this.retryAfter = retryAfter;
        }

        /** How long the server asked to be left alone. */
        Duration retryAfter() {
            return retryAfter;
        }
    }

    private final URI url;
    private final Duration timeout;
    private final Supplier<Optional<String>> authorization;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(30))
            .build();

    Download(URI url, Duration timeout, Supplier<Optional<String>> authorization) {
        this.url = url;
        this.timeout = timeout;
        this.authorization = authorization;
    }

    Answer fetch(Validators known) {
        Path file;
        try {
            file = Files.createTempFile("graunt-feed", ".download");
        } catch (IOException e) {
            throw new Failure("cannot make a temporary file: " + e.getMessage());
        }
        boolean kept = false;
        try {
            HttpResponse<Path> response = follow(known, file, Instant.now().plus(timeout));
            int status = response.statusCode();
            kept = status == 200;
            if (kept) {
                return new Answer(
                        Optional.of(file), new Validators(header(response, "ETag"), header(response, "Last-Modified")));
            }
            if (status == 304) {
                return new Answer(Optional.empty(), known);
            }
            throw new Failure(
                    url.getHost() + " answered with status " + status
                            + (status == 401 || status == 403 ? "; check the feed's credentials" : ""),
                    retryAfter(header(response, "Retry-After")));
        } finally {
            if (!kept) {
                file.toFile().delete();
            }
        }
    }

    /** By hand, so that credentials go to no other origin, and nothing falls back from https. */
    private HttpResponse<Path> follow(Validators known, Path file, Instant deadline) {
        URI target = url;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpResponse<Path> response = send(request(target, known), file, deadline);
            String location = header(response, "Location");
            if (!REDIRECTS.contains(response.statusCode()) || location == null) {
                return response;
            }
            try {
                target = target.resolve(location);
            } catch (IllegalArgumentException e) {
                throw new Failure(url.getHost() + " redirects to an address that cannot be read");
            }
            if (target.getHost() == null
                    || !List.of("https", url.getScheme()).contains(String.valueOf(target.getScheme()))) {
                throw new Failure(url.getHost() + " redirects to an address that is not https");
            }
        }
        throw new Failure(url.getHost() + " redirects more than " + MOST_REDIRECTS + " times");
    }

    private HttpRequest request(URI target, Validators known) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target).header("User-Agent", "Graunt");
        Optional.ofNullable(known.etag()).ifPresent(etag -> request.header("If-None-Match", etag));
        Optional.ofNullable(known.lastModified()).ifPresent(date -> request.header("If-Modified-Since", date));
        if (target.getScheme().equals(url.getScheme()) && target.getAuthority().equalsIgnoreCase(url.getAuthority())) {
            authorization.get().ifPresent(credentials -> {
                if (url.getScheme().equals("http") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
                    throw new Failure("credentials are sent over https only");
                }
                if (!credentials.matches("[ -~]+")) {
                    throw new Failure("the token may hold only printable ASCII");
                }
                request.header("Authorization", credentials);
            });
        }
        return request.build();
    }

    /** The client's own time-out ends with the headers, so the body's time and size are watched here. */
    private HttpResponse<Path> send(HttpRequest request, Path file, Instant deadline) {
        AtomicLong declared = new AtomicLong();
        CompletableFuture<HttpResponse<Path>> response = http.sendAsync(request, head -> {
            declared.set(head.headers().firstValueAsLong("Content-Length").orElse(0));
            return HttpResponse.BodySubscribers.ofFile(
                    file, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        });
        try {
            while (Instant.now().isBefore(deadline)) {
                try {
                    return response.get(WATCH.toMillis(), TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    Limits.checkBytes(
                            "the download",
                            Math.max(declared.get(), file.toFile().length()),
                            Limits.STREAMED_BYTES);
                }
            }
            throw new Failure(url.getHost() + " did not answer in full within " + timeout.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw new Failure("the download from " + url.getHost() + " failed: "
                    + Causes.summary(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("the service stopped during the download");
        } finally {
            response.cancel(true);
        }
    }

    private static @Nullable String header(HttpResponse<Path> response, String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    /** Seconds, or a date. */
    private static Duration retryAfter(@Nullable String header) {
        try {
            if (header == null) {
                return Duration.ZERO;
            }
            return header.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            Instant.now(),
                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
