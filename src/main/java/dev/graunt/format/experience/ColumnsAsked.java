package dev.graunt.format.experience;

import dev.graunt.format.InputException;
import dev.graunt.format.Spelling;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Sees that each column that an option names is in some file. A file that lacks it is read whole, with a note. */
final class ColumnsAsked {
    private record Lack(String option, String column, Sheet sheet) {}

    private final Set<String> found = new HashSet<>();
    private final List<Lack> lacks = new ArrayList<>();

    void found(String column) {
        found.add(column);
    }

    void lacking(String option, String column, Sheet sheet) {
        lacks.add(new Lack(option, column, sheet));
    }

    void check(Consumer<String> notes) {
        for (Lack lack : lacks) {
            if (!found.contains(lack.column())) {
                List<String> known = lack.sheet().header().stream()
                        .filter(name -> !name.matches("[\\d+-]*"))
                        .toList();
                throw new InputException(
                        lack.sheet().name(),
                        lack.option() + " names the column '" + lack.column() + "'; "
                                + Spelling.suggest(lack.column(), known));
            }
            notes.accept(lack.sheet().name() + ": has no column '" + lack.column() + "', so " + lack.option()
                    + " does not apply to it");
        }
    }
}
