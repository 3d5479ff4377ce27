package dev.graunt.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.basis.FileText;
import dev.graunt.format.experience.Labels;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.BasisVersion;
import dev.graunt.pipeline.review.Lineage;
import dev.graunt.pipeline.review.Previews;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.security.Caller;
import dev.graunt.platform.security.Roles;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Edits a basis, previews it, and applies it. */
@Path("/basis")
@Produces(MediaType.TEXT_HTML)
@Blocking
public class BasisPage {
    /** What messages call the text. */
    static final String NAME = "basis";

    private static final String STARTER = """
            id: %1$s
            title: Mortality of %1$s
            population: %1$s

            # The rates that the table starts from: the latest three years, pooled.
            base:
              method: experience
              years: 3

            # From the pace of the last 15 years to a long-term rate.
            improvement:
              method: convergence
              initial: {window: 15}
              ultimate: {after: 20, rates: 1%%}

            triggers:
              - kind: actual-to-expected
              - kind: improvement-drift
              - {kind: age, years: 5}

            # A smaller change in the annuity needs no person.
            approval:
              automatic-below: 0.5%%
            """;

    /**
     * The editor.
     *
     * @param id empty for a new basis
     * @param files those that the stored version names
     */
    public record Editor(String id, int version, String yaml, List<String> files) {}

    /** The form. */
    public static final class Form {
        @RestForm
        @DefaultValue("")
        String id = "";

        @RestForm
        @DefaultValue("0")
        int version;

        @RestForm
        @DefaultValue("")
        String yaml = "";

        @RestForm
        @Nullable
        List<FileUpload> files;

        @RestForm
        @DefaultValue("")
        String from = "";

        @RestForm
        @DefaultValue("")
        String by = "";
    }

    private final Bases bases;
    private final Previews previews;

    private final Caller caller;

    BasisPage(Bases bases, Previews previews, Caller caller) {
        this.caller = caller;
        this.bases = bases;
        this.previews = previews;
    }

    @GET
    public TemplateInstance show(
            @RestQuery @Nullable String id, @RestQuery @DefaultValue("my-plan") String population) {
        if (id == null) {
            return Templates.basis(new Editor(
                    "", 0, STARTER.formatted(InputException.at("population", () -> Ids.check(population))), List.of()));
        }
        BasisVersion latest = bases.version(id, bases.status(id).basisVersion());
        return Templates.basis(new Editor(
                id, latest.version(), latest.yaml(), List.copyOf(latest.files().keySet())));
    }

    @POST
    @Path("preview")
    @RolesAllowed(Roles.AUTHOR)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public TemplateInstance preview(@BeanParam Form form) {
        try {
            Integer from = form.from.isBlank()
                    ? null
                    : InputException.at("the back-test's year", () -> Labels.year(form.from.strip()));
            return Templates.preview(BasisPreview.of(previews.of(source(form).basis()), from));
        } catch (InputException e) {
            return Templates.preview(BasisPreview.refusing(form.yaml, String.valueOf(e.getMessage())));
        }
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed(Roles.AUTHOR)
    public Response apply(@BeanParam Form form) {
        try {
            Bases.Applied applied = bases.applyEdit(
                    source(form),
                    caller.nameOr(form.by),
                    form.id.isEmpty() ? null : new Lineage.TableRef(form.id, form.version));
            return Response.noContent()
                    .header("HX-Redirect", "/tables/" + applied.table())
                    .build();
        } catch (InputException | RefusedException e) {
            return Response.ok(Templates.preview(BasisPreview.refusing(form.yaml, String.valueOf(e.getMessage()))))
                    .build();
        }
    }

    /** A file that it names is one that was uploaded with it, or else the stored version's. */
    private BasisSource source(Form form) {
        List<InputFile> uploaded = Uploads.of(form.files);
        Map<String, String> stored = form.id.isEmpty()
                ? Map.of()
                : bases.version(form.id, form.version).files();
        return BasisSource.gather(
                TextFile.decode(NAME, form.yaml.getBytes(UTF_8)),
                name -> uploaded.stream()
                        .filter(file -> file.name().equals(name.replaceFirst(".*[/\\\\]", "")))
                        .findFirst()
                        .map(FileText::of)
                        .or(() -> Optional.ofNullable(stored.get(name)))
                        .orElseThrow(
                                () -> new InputException(name, "is not here; add it under 'Files that it names'")));
    }
}
