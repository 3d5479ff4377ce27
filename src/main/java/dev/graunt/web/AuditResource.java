package dev.graunt.web;

import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The audit trail. */
@Path("/api/v1/audit")
public class AuditResource {
    private final AuditTrail trail;

    AuditResource(AuditTrail trail) {
        this.trail = trail;
    }

    @GET
    @Operation(summary = "List the audit trail, oldest first; of one subject, such as table/canada, if that is given")
    public Page<AuditTrail.Entry> list(@RestQuery @Nullable String subject, @BeanParam Paging paging) {
        return trail.list(subject, paging.request());
    }
}
