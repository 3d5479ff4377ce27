package dev.graunt.pipeline.intake;

import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.jboss.logging.Logger;

/** Writes each stage's steps to the log under {@code release=N}, so that one search follows a release to its tables. */
@ApplicationScoped
public class ReleaseLog {
    private static final Logger LOG = Logger.getLogger(ReleaseLog.class);

    private final Database database;
    private final Populations populations;

    ReleaseLog(Database database, Populations populations) {
        this.database = database;
        this.populations = populations;
    }

    /**
     * Logs a step once the caller's transaction has committed, under the release behind the newest of its revisions.
     */
    public void note(List<RevisionId> revisions, String step) {
        write(populations
                        .newestOf(revisions)
                        .map(revision -> "release=" + revision.release() + " ")
                        .orElse("")
                + step);
    }

    void note(long release, String step) {
        write("release=" + release + " " + step);
    }

    private void write(String line) {
        database.afterCommit(() -> LOG.info(line.replaceAll("\\p{Cntrl}", " ")));
    }
}
