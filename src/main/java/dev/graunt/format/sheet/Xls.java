package dev.graunt.format.sheet;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** Opens a binary xls workbook, which is held whole. */
final class Xls {
    private Xls() {}

    static List<WorkbookGrid> sheets(InputFile file) throws IOException {
        byte[] bytes = file.bytes();
        Limits.checkBytes(file.name(), bytes.length, Limits.OLD_WORKBOOK_BYTES);
        POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes));
        if (container.getRoot().hasEntry("EncryptedPackage")) {
            throw new InputException(file.name(), "is protected by a password; save a copy without one");
        }
        List<WorkbookGrid> book = new ArrayList<>();
        new HSSFWorkbook(container)
                .forEach(sheet -> WorkbookGrid.add(
                        book,
                        file.name(),
                        sheet.getSheetName(),
                        () -> StreamSupport.stream(sheet.spliterator(), false)
                                .map(row -> Row.trimmed(
                                        row.getRowNum() + 1L,
                                        IntStream.range(0, row.getLastCellNum())
                                                .mapToObj(column -> text(row.getCell(column)))
                                                .toList()))));
        return book;
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                WorkbookGrid.text(
                        cell.getNumericCellValue(), cell.getCellStyle().getDataFormatString());
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }
}
