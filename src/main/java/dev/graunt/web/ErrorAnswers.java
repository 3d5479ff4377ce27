package dev.graunt.web;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.format.InputException;
import dev.graunt.platform.Causes;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.EventTooLargeException;
import io.quarkus.security.ForbiddenException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.sql.SQLException;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers each kind of failure with a {@link Problem}. */
class ErrorAnswers {
    private static final Logger LOG = Logger.getLogger(ErrorAnswers.class);

    @ServerExceptionMapper({InputException.class, BadEventException.class})
    Response badInput(RuntimeException e) {
        return Problem.response(400, String.valueOf(e.getMessage()));
    }

    @ServerExceptionMapper
    Response forbidden(ForbiddenException e) {
        return Problem.response(
                403,
                "your roles do not allow this: a feeder sends and withdraws data, an author applies"
                        + " bases, and an approver decides reviews");
    }

    @ServerExceptionMapper
    Response tooLarge(EventTooLargeException e) {
        return Problem.response(413, e.getMessage() + "; send a release in more parts");
    }

    @ServerExceptionMapper({MissingDataException.class, CalculationException.class})
    Response cannotCalculate(RuntimeException e) {
        return Problem.response(422, String.valueOf(e.getMessage()));
    }

    @ServerExceptionMapper
    Response refused(RefusedException e) {
        int status = switch (e.reason()) {
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case UNAVAILABLE -> 503;
        };
        return Problem.response(status, String.valueOf(e.getMessage()));
    }

    @ServerExceptionMapper({WebApplicationException.class, NotFoundException.class})
    Response notServed(WebApplicationException e) {
        int status = e.getResponse().getStatus();
        return Problem.response(status, "no route takes this path, method and media type; /q/openapi lists them");
    }

    @ServerExceptionMapper
    Response unexpected(RuntimeException e) {
        Optional<String> state = Causes.of(e)
                .filter(SQLException.class::isInstance)
                .map(sql -> String.valueOf(((SQLException) sql).getSQLState()))
                .findFirst();
        if (state.filter(code -> code.startsWith("22")).isPresent()) {
            return Problem.response(400, "the request holds a value that cannot be stored or looked up");
        }
        if (state.filter(code -> !code.startsWith("23") && !code.startsWith("42"))
                .isPresent()) {
            return Problem.response(503, "the database is not available: " + Causes.summary(e));
        }
        LOG.error("A request failed", e);
        return Problem.response(500, "an internal error; the service's log has the details");
    }
}
