package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.cli.Run;
import dev.graunt.platform.Settings;
import dev.graunt.platform.security.ApiTokens;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jose4j.jwt.JwtClaims;
import org.junit.jupiter.api.Test;

class SecurityIT {
    private final SecuredService service = SecuredService.shared();
    private final IdentityProvider provider = service.provider;
    private final Server server = service.server;

    private int statusWith(String authorization) {
        return new Forms(server, "Authorization", authorization)
                .get("/api/v1/tables")
                .statusCode();
    }

    @Test
    void theAuditTrailTakesItsNamesFromTheIdentity() {
        Turning.start(server, "named", "");
        server.ingest(Turning.population("named", "2011-2012"));
        String approve = "reviews approve " + server.lastReview("named").review()
                + " --by the-chief --reason so --server " + server.url();

        assertThat(Run.of(approve).err()).contains("needs a token");
        assertThat(Run.of(approve, "--token", service.tokens.get("author")).err())
                .contains("an approver decides");
        Run.of(approve, "--token", provider.signed(provider.claims("kim", "approver")))
                .succeeded();

        assertThat(server.get("audit?subject=table/named")
                        .get("items")
                        .valueStream()
                        .map(entry -> entry.get("action").asText() + " "
                                + entry.get("by").asText()))
                .contains("basis.applied admin", "review.approved kim", "table.published kim");
        assertThat(server.get("audit?subject=population/named").findValuesAsText("by"))
                .containsExactly("admin", "admin");
        assertThat(server.get("audit").toString()).doesNotContain("the-chief");
    }

    @Test
    void aTokenMustBeTheProvidersOwnAndFreshAndMeantForThisService() {
        JwtClaims expired = provider.claims("kim", "reader");
        expired.setExpirationTimeMinutesInTheFuture(-5);
        JwtClaims foreign = provider.claims("kim", "reader");
        foreign.setAudience("payroll");
        JwtClaims good = provider.claims("kim", "reader");

        assertThat(statusWith("Bearer " + provider.signed(good))).isEqualTo(200);
        assertThat(List.of(
                        provider.signed(expired),
                        provider.signed(foreign),
                        IdentityProvider.signed(good, IdentityProvider.newKey()),
                        ApiTokens.sha256(server.token)))
                .allSatisfy(token -> assertThat(statusWith("Bearer " + token)).isEqualTo(401));
    }

    @Test
    void aBrowserSignsInAtTheProviderAndComesBackToItsPage() throws IOException, InterruptedException {
        HttpClient browser = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(new NetscapeCookies())
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();

        HttpResponse<String> page =
                browser.send(server.anonymous("/basis").build(), HttpResponse.BodyHandlers.ofString());

        assertThat(page.uri().getPath()).isEqualTo("/basis");
        assertThat(page.body()).contains(">sam<", "takes the role of author").doesNotContain("Your name");
    }

    /** The JDK would send cookies that have a Max-Age in a form that no browser uses. */
    private static final class NetscapeCookies extends CookieManager {
        @Override
        public Map<String, List<String>> get(URI uri, Map<String, List<String>> headers) throws IOException {
            getCookieStore().getCookies().forEach(cookie -> cookie.setVersion(0));
            return super.get(uri, headers);
        }
    }

    @Test
    void behindAProxyTheProviderIsToldThePublicAddress() {
        assertThat(new Forms(server, "X-Forwarded-Proto", "https")
                        .get("/")
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .contains("redirect_uri=https%3A");
    }

    @Test
    void anotherSitesPageIsRefusedEvenWithCredentials() {
        assertThat(server.send(server.request("/api/v1/status").header("Origin", "https://example.org"))
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    void subscribersNeedThePasswordAndCannotPublish() {
        Turning.start(server, "guarded", "");
        Map<String, String> variables = new HashMap<>();
        service.client("valuation").forEach((name, value) -> variables.put(Settings.variable("kafka." + name), value));
        Launched subscriber = new Launched(variables, "subscribe", "guarded", "--exit");
        assertThat(subscriber.awaitExit()).as(subscriber.output()).isZero();
        assertThat(subscriber.output()).contains(server.hashes("guarded").get(0));

        String login = SecuredService.login("valuation").replace("valuation-password", "wrong-secret");
        for (String entry : List.of(login, login.replace("\"wrong-secret\"", "my wrong-secret"))) {
            variables.put("KAFKA_SASL_JAAS_CONFIG", entry);
            Launched stranger = new Launched(variables, "subscribe", "guarded", "--exit");
            assertThat(stranger.awaitExit()).isOne();
            assertThat(stranger.output())
                    .containsAnyOf("Authentication failed", "must have the form")
                    .doesNotContain("wrong-secret", "\tat ");
        }
        try (KafkaProducer<String, String> forger = new KafkaProducer<>(
                Map.copyOf(service.client("valuation")), new StringSerializer(), new StringSerializer())) {
            assertThatThrownBy(() -> forger.send(new ProducerRecord<>("graunt.tables.v1", "guarded", "{}"))
                            .get())
                    .hasStackTraceContaining("AuthorizationException");
        }
    }

    @Test
    void noSecretIsLoggedEvenAtTheLevelDebug() {
        String jwt = provider.signed(provider.claims("kim", "reader"));
        assertThat(statusWith("Bearer " + jwt)).isEqualTo(200);
        assertThat(statusWith("Bearer " + server.token + "mistyped")).isEqualTo(401);
        server.ingest(Turning.population("logged", "2010"));

        String log = server.process.output();
        assertThat(log.contains("sasl.jaas.config = [hidden]") && log.contains(" DEBUG "))
                .as("the log is verbose")
                .isTrue();
        assertThat(List.of(
                        server.token,
                        jwt,
                        "graunt-password",
                        IdentityProvider.SECRET,
                        service.environment.get("QUARKUS_DATASOURCE_PASSWORD")))
                .allSatisfy(secret -> assertThat(log.lines().filter(line -> line.contains(secret)))
                        .isEmpty());
    }
}
