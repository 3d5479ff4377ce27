package dev.graunt.format.sheet;

import dev.graunt.format.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** Opens an xlsx workbook. Its sheets are streamed, and a formula gives the value that was saved with it. */
final class Xlsx {
    /** The formats that Excel has built in for dates, and so does not spell out. */
    private static final int FIRST_DATE_FORMAT = 14;

    private static final int LAST_DATE_FORMAT = 17;

    private Xlsx() {}

    static List<WorkbookGrid> sheets(InputFile file) throws IOException {
        // It holds nothing but the bytes, so it needs no closing.
        ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true));
        List<WorkbookGrid> book = new ArrayList<>();
        workbook.getSheets()
                .forEach(sheet -> WorkbookGrid.add(book, file.name(), sheet.getName(), () -> {
                    try {
                        return sheet.openStream()
                                .map(row -> Row.trimmed(
                                        row.getRowNum(),
                                        row.stream().map(Xlsx::text).toList()));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }));
        return book;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return WorkbookGrid.text(
                    number.doubleValue(),
                    id >= FIRST_DATE_FORMAT && id <= LAST_DATE_FORMAT ? "d" : cell.getDataFormatString());
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        // A program may save a formula without its value. That is no missing figure.
        return cell.getValue() == null && cell.getFormula() != null ? "=" + cell.getFormula() : cell.getText();
    }
}
