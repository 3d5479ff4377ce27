package dev.graunt.web.page;

import dev.graunt.format.InputException;
import dev.graunt.platform.database.Page;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The way through a list that has more than one page. */
public record Pager(
        String position,
        @Nullable String previous,
        @Nullable String next) {
    static final int SIZE = 20;

    static Page.Request request(int page) {
        return InputException.at("page", () -> new Page.Request(page, SIZE));
    }

    static Pager of(Page<?> page, IntFunction<String> link) {
        long pages = Math.max(1, (page.total() + page.size() - 1) / page.size());
        return new Pager(
                String.format(Locale.ROOT, "Page %,d of %,d (%,d in all)", page.page(), pages, page.total()),
                page.page() > 1 ? link.apply(page.page() - 1) : null,
                page.hasNext() ? link.apply(page.page() + 1) : null);
    }

    public boolean needed() {
        return previous != null || next != null;
    }
}
