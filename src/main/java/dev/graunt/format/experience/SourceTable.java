package dev.graunt.format.experience;

import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.List;
import java.util.function.Consumer;

/** A table that one source's reader has recognised. {@link TableScan} does all that the sources have in common. */
interface SourceTable {
    /** Whose file it is, for people. */
    String source();

    Sheet sheet();

    /** The columns that the reader gives no meaning of its own. */
    List<Dimension> dimensions();

    /** Further names by which {@code --where} may pick rows. */
    default List<Dimension> aliases() {
        return List.of();
    }

    /**
     * Whether it is a statistical office's. Each of its dimensions then truly divides a population, and its age groups
     * overlap by design. A user's own further column may be no more than a comment, and an overlap is a mistake.
     */
    default boolean isOfficial() {
        return true;
    }

    /** Whether a dimension's value stands for the whole population. */
    default boolean isWhole(String value) {
        return Dimension.isTotal(value);
    }

    /** Whether the table holds only some of a dimension's values, so that their sum is not the whole population. */
    default boolean isSelection(Dimension dimension) {
        return isOfficial() && sheet().scan(rows -> rows.noneMatch(row -> isWhole(dimension.value(row))));
    }

    /** Whether the row holds figures at all, unlike a note. */
    default boolean isData(Row row) {
        return true;
    }

    /**
     * Passes on the row's figures.
     *
     * @throws IllegalArgumentException with the cause, for a bad row
     */
    void read(Row row, Consumer<Observation> figures);
}
