package dev.graunt.web;

import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.security.Caller;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reason, as a request gives it.
 *
 * @param by counts only where the service has no authentication
 */
public record Remark(@Nullable String by, @Nullable String reason) {
    static Statement read(byte[] body, Caller caller) {
        Remark remark = Json.read("the request", body, Remark.class);
        return InputException.at(
                "the request",
                () -> new Statement(caller.nameOr(remark.by()), Objects.requireNonNullElse(remark.reason(), "")));
    }
}
