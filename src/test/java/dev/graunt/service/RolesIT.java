package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.graunt.platform.security.ApiTokens;
import dev.graunt.platform.security.Roles;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks every route with every role. */
class RolesIT {
    /** Who may use the routes that do more than read. */
    private static final Map<String, List<String>> RESTRICTED = Map.ofEntries(
            Map.entry("POST /api/v1/experience", List.of("feeder")),
            Map.entry("POST /api/v1/releases/{release}/withdraw", List.of("feeder")),
            Map.entry("GET /upload", List.of("feeder")),
            Map.entry("POST /upload", List.of("feeder")),
            Map.entry("POST /api/v1/bases", List.of("author")),
            Map.entry("POST /basis", List.of("author")),
            Map.entry("POST /basis/preview", List.of("author")),
            Map.entry("POST /api/v1/reviews", List.of("author", "approver")),
            Map.entry("POST /tables/{id}", List.of("author", "approver")),
            Map.entry("POST /api/v1/reviews/{review}/approve", List.of("approver")),
            Map.entry("POST /api/v1/reviews/{review}/reject", List.of("approver")),
            Map.entry("POST /reviews/{number}", List.of("approver")));

    /** The media type is that which it takes; null for a GET. */
    record Route(String path, String mediaType) {
        @Override
        public String toString() {
            return (mediaType == null ? "GET " : "POST ") + path;
        }

        /** It names nothing that exists and sends nothing of use, so it changes nothing. */
        int statusFor(Forms caller) {
            String filled = path.replace("{id}", "none").replaceAll("\\{\\w+}", "999");
            if (mediaType == null) {
                return caller.get(filled).statusCode();
            }
            return (switch (mediaType) {
                        case MediaType.MULTIPART_FORM_DATA -> caller.postMultipart(filled, Map.of());
                        case MediaType.APPLICATION_FORM_URLENCODED -> caller.post(filled, Map.of());
                        default -> caller.post(filled, mediaType, "{}");
                    })
                    .statusCode();
        }
    }

    /** From the code, so that a new route cannot be forgotten. */
    static List<Route> routes() {
        List<Route> routes = new ArrayList<>(List.of(
                new Route("/q/metrics", null), new Route("/q/openapi", null), new Route("/q/openapi.json", null)));
        for (JavaClass type : new ClassFileImporter().importPackages("dev.graunt.web")) {
            for (Method method : type.reflect().getDeclaredMethods()) {
                if (Stream.of(method.getAnnotations())
                        .anyMatch(mark -> mark.annotationType().isAnnotationPresent(HttpMethod.class))) {
                    String path = type.reflect().getAnnotation(Path.class).value()
                            + (method.isAnnotationPresent(Path.class)
                                    ? "/" + method.getAnnotation(Path.class).value()
                                    : "");
                    routes.add(new Route(
                            path.replace("//", "/"),
                            method.isAnnotationPresent(GET.class)
                                    ? null
                                    : method.getAnnotation(Consumes.class).value()[0]));
                }
            }
        }
        assertThat(routes).map(Route::toString).containsAll(RESTRICTED.keySet());
        return routes;
    }

    private static Forms holderOf(String token) {
        return new Forms(SecuredService.shared().server, "Authorization", "Bearer " + token);
    }

    @ParameterizedTest
    @MethodSource("routes")
    void aRouteServesItsRolesAndNoOneElse(Route route) {
        SecuredService service = SecuredService.shared();
        List<String> allowed = RESTRICTED.getOrDefault(route.toString(), route.mediaType() == null ? Roles.ALL : null);
        assertThat(allowed).as("who may use a new route that changes something").isNotNull();

        for (String role : Roles.ALL) {
            for (String token : List.of(
                    service.tokens.get(role), service.provider.signed(service.provider.claims("someone", role)))) {
                assertThat(route.statusFor(holderOf(token)))
                        .as(role)
                        .isIn(allowed.contains(role) ? List.of(200, 303, 400, 404) : List.of(403));
            }
        }
        assertThat(route.statusFor(holderOf(service.provider.signed(service.provider.claims("no-role")))))
                .isEqualTo(403);
        assertThat(route.statusFor(holderOf(ApiTokens.create()))).isEqualTo(401);
        boolean isPage = route.mediaType() == null && !route.path().matches("/(api|q)/.*");
        assertThat(route.statusFor(new Forms(service.server))).isEqualTo(isPage ? 302 : 401);
    }
}
