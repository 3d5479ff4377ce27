package dev.graunt.cli;

import dev.graunt.format.sheet.Progress;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/** Shows a progress bar while a large file is read. */
final class ReadingBar implements Progress, AutoCloseable {
    /** A pass that has come this far takes long enough to want one. */
    private static final long MANY_CHARACTERS = 8 << 20;

    private final Terminal terminal;
    private @Nullable ProgressBar bar;

    ReadingBar(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void at(String name, long done, long total) {
        if (done < MANY_CHARACTERS) {
            return;
        }
        if (bar == null) {
            bar = terminal.bar("reading", total).setUnit(" MB", 1 << 20).build();
        }
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            terminal.note("");
        }
    }
}
