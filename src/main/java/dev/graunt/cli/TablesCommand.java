package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.table.TableFormat;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.pipeline.review.Verifier;
import dev.graunt.platform.database.Page;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists, fetches and verifies published tables. */
@Command(name = "tables", description = "Lists, fetches and verifies published tables.")
final class TablesCommand {
    @Command(name = "list", description = "Lists every published version.")
    void list(
            @Parameters(paramLabel = "ID", arity = "0..1", description = "Only this table's.") @Nullable String id,
            @Mixin ServerOptions server,
            @Mixin Rows.Choice output,
            @Mixin Terminal terminal) {
        Rows rows = new Rows("table,version,effective,sha256");
        versions(server.api(), id).forEach(one -> rows.add(one.table(), one.version(), one.effective(), one.sha256()));
        rows.write(terminal.out(), output.format);
    }

    /** A table's id, and which of its versions is wanted. */
    static final class Wanted {
        @Parameters(paramLabel = "ID", description = "The table's id.")
        private String id;

        @Option(names = "--version", paramLabel = "N", description = "This version (default: the one in effect now).")
        private @Nullable Integer version;

        @Option(names = "--at", paramLabel = "DATE", description = "The version in effect on this date.")
        private @Nullable Instant at;

        @Option(
                names = "--scenario",
                paramLabel = "N",
                description = "One of its scenarios, from 1, in place of its best estimate.")
        private @Nullable Integer scenario;

        String path() {
            if (version != null && at != null) {
                throw new InputException("--version and --at", "give one of the two");
            }
            return "tables/" + Api.encode(id) + "/versions/"
                    + (version != null ? version.toString() : "current" + (at == null ? "" : "?at=" + Api.encode(at)));
        }
    }

    @Command(name = "get", description = "Fetches a version, and checks it against its hash.")
    void get(@Mixin Wanted wanted, @Mixin TableOutput output, @Mixin ServerOptions server, @Mixin Terminal terminal) {
        output.check();
        TableVersion version = server.api().get(wanted.path(), TableVersion.class);
        if (wanted.scenario != null) {
            String path =
                    "tables/" + version.table() + "/versions/" + version.version() + "/scenarios/" + wanted.scenario;
            output.write(
                    version.table() + " version " + version.version() + " scenario " + wanted.scenario,
                    TableFormat.read(server.api().file(path)),
                    version.facts(),
                    terminal);
            return;
        }
        MortalityTable table;
        try {
            table = version.checkedTable();
        } catch (IllegalArgumentException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()));
        }
        output.write(version.table() + " version " + version.version(), table, version.facts(), terminal);
    }

    @Command(name = "verify", description = "Checks each version against its hash, and rebuilds it from its lineage.")
    void verify(
            @Parameters(paramLabel = "ID", arity = "0..1", description = "Only this table's.") @Nullable String id,
            @Mixin ServerOptions server,
            @Mixin Rows.Choice output,
            @Mixin Terminal terminal) {
        Api api = server.api();
        Rows rows = new Rows("table,version,verified,largest_difference,detail");
        int failed = 0;
        for (TableVersion version : versions(api, id)) {
            String path = "tables/" + version.table() + "/versions/" + version.version() + "/verification";
            Verifier.Verification check = api.get(path, Verifier.Verification.class);
            rows.add(check.table(), check.version(), check.verified(), check.largestDifference(), check.detail());
            failed += check.verified() ? 0 : 1;
        }
        rows.write(terminal.out(), output.format);
        if (failed > 0) {
            throw new CommandFailure(Story.count(failed, "version") + " did not verify");
        }
    }

    private static List<TableVersion> versions(Api api, @Nullable String id) {
        String path = id == null ? "tables" : "tables/" + Api.encode(id) + "/versions";
        return api.all(path, new TypeReference<Page<TableVersion>>() {});
    }
}
