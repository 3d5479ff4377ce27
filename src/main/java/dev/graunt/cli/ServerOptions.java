package dev.graunt.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to the service. */
final class ServerOptions {
    @Option(
            names = "--server",
            paramLabel = "URL",
            defaultValue = "${env:GRAUNT_SERVER:-http://127.0.0.1:8080}",
            description = "The service (default: GRAUNT_SERVER, or else http://127.0.0.1:8080).")
    private String server;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            defaultValue = "${env:GRAUNT_TOKEN}",
            description = "Sent as a bearer token (default: GRAUNT_TOKEN).")
    private @Nullable String token;

    Api api() {
        return new Api(server, token);
    }
}
