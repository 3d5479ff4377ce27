package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.platform.database.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the deliveries that intake has seen. */
@Command(name = "releases", description = "Lists releases, newest first.")
final class ReleasesCommand implements Runnable {
    @Mixin
    private ServerOptions server;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Rows rows = new Rows("release,source,id,released,state,revisions");
        for (Release release : server.api().all("releases", new TypeReference<Page<Release>>() {})) {
            rows.add(
                    release.release(),
                    release.source(),
                    release.id(),
                    release.released(),
                    release.withdrawal() != null ? "withdrawn" : release.whole() ? "counts" : "waiting",
                    release.revisions().stream()
                            .map(one -> one.population() + "/" + one.revision())
                            .toList());
        }
        rows.write(terminal.out(), output.format);
    }
}
