package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Moments;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.Holding;
import dev.graunt.format.experience.Labels;
import dev.graunt.format.experience.ReadOptions;
import dev.graunt.format.sheet.DecimalMark;
import dev.graunt.pipeline.intake.IntakeStage;
import dev.graunt.pipeline.intake.OutgoingRelease;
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
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/**
 * Shows what is understood of some files, and then sends them in. The browser sends the files for each step, so that
 * any instance can take either.
 */
@Path("/upload")
@Produces(MediaType.TEXT_HTML)
@Blocking
@RolesAllowed(Roles.FEEDER)
public class UploadPage {
    private static final int MOST_ROWS = 200;

    /** The form. An option that may be repeated has a line for each. */
    public static final class Form {
        @RestForm
        @Nullable
        List<FileUpload> files;

        @RestForm
        @DefaultValue("")
        String population = "";

        @RestForm
        @DefaultValue("")
        String reference = "";

        @RestForm
        @DefaultValue("")
        String sex = "";

        @RestForm
        @DefaultValue("")
        String holds = "";

        @RestForm
        @DefaultValue("")
        String where = "";

        @RestForm
        @DefaultValue("")
        String by = "";

        @RestForm
        @DefaultValue("")
        String sheet = "";

        @RestForm
        @DefaultValue("")
        String column = "";

        @RestForm
        @DefaultValue("")
        String codes = "";

        @RestForm
        @DefaultValue("")
        String assume = "";

        @RestForm
        @DefaultValue("")
        String decimal = "";

        @RestForm
        @DefaultValue("")
        String encoding = "";

        @RestForm
        @DefaultValue("")
        String released = "";

        /** The stamp of what the user saw, if this is the step that sends it. */
        @RestForm
        @DefaultValue("")
        String send = "";
    }

    /**
     * What came of a step.
     *
     * @param stamp stands for the files and the options
     * @param release its id, once it has been sent
     */
    public record Model(
            List<String> problems,
            List<String> notes,
            @Nullable Listing holdings,
            String stamp,
            @Nullable String release) {}

    private final IntakeStage intake;

    private final Caller caller;

    UploadPage(IntakeStage intake, Caller caller) {
        this.caller = caller;
        this.intake = intake;
    }

    @GET
    public TemplateInstance show() {
        return Templates.upload();
    }

    /** One at a time, to bound the heap. */
    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public synchronized TemplateInstance take(@BeanParam Form form) {
        try {
            return Templates.understood(understand(form));
        } catch (InputException e) {
            return Templates.understood(
                    new Model(String.valueOf(e.getMessage()).lines().toList(), List.of(), null, "", null));
        }
    }

    private Model understand(Form form) {
        List<InputFile> files = Uploads.of(form.files);
        if (files.isEmpty()) {
            throw new InputException(List.of("Choose a file first."));
        }
        ReadOptions options = InputException.at("the options", () -> options(form));
        ExperienceFiles read = ExperienceFiles.read(files, options);
        List<Experience> populations = read.toRelease();
        Instant date = form.released.isBlank()
                ? read.releasedOr(Instant.now())
                : InputException.at("the date", () -> Moments.parse(form.released));
        String stamp = Integer.toHexString(
                (files.stream().map(InputFile::sha256).toList() + " " + options + form.released).hashCode());

        List<String> notes = new ArrayList<>();
        read.sources().forEach(source -> notes.add(source.name() + ": " + source.source()));
        notes.addAll(read.notes());
        notes.add("The release is dated " + LocalDate.ofInstant(date, ZoneOffset.UTC)
                + ". It replaces older figures for the same years and ages.");
        if (!form.send.equals(stamp)) {
            List<String> problems = form.send.isEmpty()
                    ? List.of()
                    : List.of("The files or the options have changed since you checked them, "
                            + "so nothing was sent. Here they are again.");
            return new Model(problems, notes, holdings(populations), stamp, null);
        }
        OutgoingRelease release =
                OutgoingRelease.of("urn:graunt:upload", UUID.randomUUID().toString(), date, populations);
        intake.submit(release, caller.provenName());
        return new Model(List.of(), notes, holdings(populations), stamp, release.id());
    }

    private static Listing holdings(List<Experience> populations) {
        List<Holding> all = Holding.of(populations);
        Listing listing = Listing.of(
                all.size() > MOST_ROWS ? "The first " + MOST_ROWS + " of " + all.size() + " rows" : "",
                "Population",
                "Measure",
                "Sex",
                "Years",
                "Ages",
                "#Causes",
                "#Figures",
                "#Empty",
                "#Total");
        all.stream()
                .limit(MOST_ROWS)
                .forEach(one -> listing.add(
                        one.population() + (one.reference() == null ? "" : ", against " + one.reference()),
                        one.measure(),
                        one.sex(),
                        one.years(),
                        one.ages(),
                        one.causes(),
                        Words.number((double) one.figures(), 0),
                        one.empty(),
                        Words.number(one.total(), 0)));
        return listing;
    }

    private static ReadOptions options(Form form) {
        Map<String, Sex> codes = new HashMap<>();
        pairs(form.codes.replace(',', '\n')).forEach((code, sex) -> codes.put(code, Labels.sex(sex)));
        return new ReadOptions(
                optional(form.population, id -> id),
                optional(form.reference, id -> id),
                optional(form.sex, Sex::parse),
                lines(form.holds.replace(',', '\n')).stream()
                        .map(Measure::parse)
                        .toList(),
                pairs(form.where),
                lines(form.by),
                lines(form.sheet),
                pairs(form.column),
                codes,
                pairs(form.assume),
                optional(form.decimal, DecimalMark::valueOf),
                optional(form.encoding, Charset::forName));
    }

    private static <T> @Nullable T optional(String text, Function<String, T> parser) {
        return text.isBlank() ? null : parser.apply(text.strip());
    }

    private static List<String> lines(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new HashMap<>();
        for (String line : lines(text)) {
            int sign = line.indexOf('=');
            if (sign < 1) {
                throw new IllegalArgumentException("'" + line + "' needs the form NAME=VALUE");
            }
            pairs.put(line.substring(0, sign).strip(), line.substring(sign + 1).strip());
        }
        return pairs;
    }
}
