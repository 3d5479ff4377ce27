package dev.graunt.platform.embedded;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.OptionalInt;

/** Ports are checked before any server starts, since Kafka answers a taken one by ending the JVM. */
public final class Ports {
    /** The address to which the embedded servers bind. */
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** The port, if it is free; for 0, any free one. The flag is named in the message if it is not. */
    public static int require(String host, int port, String flag) {
        return tryBind(host, port)
                .orElseThrow(() ->
                        new StartException("port " + port + " on " + host + " is taken; choose another with " + flag));
    }

    /** The port on loopback if it is free, and otherwise any that is. */
    public static int prefer(int port) {
        return tryBind(LOOPBACK, port).orElseGet(Ports::anyFree);
    }

    public static int anyFree() {
        return tryBind(LOOPBACK, 0).orElseThrow(() -> new StartException("no port is free on " + LOOPBACK));
    }

    private static OptionalInt tryBind(String host, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
            return OptionalInt.of(socket.getLocalPort());
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }
}
