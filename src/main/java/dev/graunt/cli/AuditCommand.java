package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.database.Page;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Exports the audit trail. */
@Command(name = "audit", description = "Lists who did what, and why. As CSV or JSON, each entry has its whole record.")
final class AuditCommand implements Runnable {
    @Option(names = "--table", paramLabel = "ID", description = "Only this table's bases, reviews and versions.")
    private @Nullable String table;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        boolean inFull = output.format != Rows.Format.TABLE;
        Rows rows = new Rows("entry,at,by,action,subject,summary" + (inFull ? ",details" : ""));
        String path = table == null ? "audit" : "audit?subject=" + Api.encode("table/" + Basis.idOf(table));
        List<AuditTrail.Entry> entries = server.api().all(path, new TypeReference<Page<AuditTrail.Entry>>() {});
        if (table != null && entries.isEmpty()) {
            throw new InputException("--table", "no basis has the id '" + table + "'");
        }
        for (AuditTrail.Entry entry : entries) {
            Object[] cells = {
                entry.entry(), entry.at(), entry.by(), entry.action(), entry.subject(), entry.summary(), entry.details()
            };
            rows.add(inFull ? cells : Arrays.copyOf(cells, cells.length - 1));
        }
        rows.write(terminal.out(), output.format);
    }
}
