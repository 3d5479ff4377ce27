package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.format.Json;
import dev.graunt.platform.embedded.Ports;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** An OIDC provider on loopback. Whoever comes to sign in is Sam, an approver. */
final class IdentityProvider implements AutoCloseable {
    static final String CLIENT = "graunt";
    static final String SECRET = "the-client-secret-of-more-than-32-characters";

    private final RsaJsonWebKey key = newKey();
    private final HttpServer http = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);

    IdentityProvider() throws IOException {
        http.createContext(
                "/.well-known/openid-configuration",
                exchange -> answer(
                        exchange,
                        Json.write(Map.of(
                                "issuer",
                                url(),
                                "authorization_endpoint",
                                url() + "/authorize",
                                "token_endpoint",
                                url() + "/token",
                                "jwks_uri",
                                url() + "/keys"))));
        http.createContext("/keys", exchange -> answer(exchange, new JsonWebKeySet(key).toJson()));
        http.createContext("/authorize", exchange -> {
            Map<String, String> query = Stream.of(
                            exchange.getRequestURI().getQuery().split("&"))
                    .map(pair -> pair.split("=", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            exchange.getResponseHeaders()
                    .add("Location", query.get("redirect_uri") + "?code=once&state=" + query.get("state"));
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        http.createContext("/token", exchange -> {
            String expected = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
            String token = signed(claims("sam", "approver"));
            answer(
                    exchange,
                    expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                            ? Json.write(Map.of("id_token", token, "access_token", token, "token_type", "Bearer"))
                            : "{}");
        });
        http.start();
    }

    static RsaJsonWebKey newKey() {
        try {
            RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
            key.setKeyId("1");
            return key;
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    String url() {
        return "http://127.0.0.1:" + http.getAddress().getPort();
    }

    JwtClaims claims(String name, String... groups) {
        JwtClaims claims = new JwtClaims();
        claims.setIssuer(url());
        claims.setAudience(CLIENT);
        claims.setSubject("id-of-" + name);
        claims.setClaim("preferred_username", name);
        claims.setStringListClaim("groups", groups);
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(30);
        return claims;
    }

    String signed(JwtClaims claims) {
        return signed(claims, key);
    }

    static String signed(JwtClaims claims, RsaJsonWebKey key) {
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(claims.toJson());
        signature.setKey(key.getPrivateKey());
        signature.setKeyIdHeaderValue(key.getKeyId());
        signature.setAlgorithmHeaderValue("RS256");
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void answer(HttpExchange exchange, String json) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(json.getBytes(UTF_8));
        exchange.close();
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
