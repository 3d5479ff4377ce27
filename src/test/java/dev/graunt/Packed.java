package dev.graunt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Archives and workbooks. Each takes names and contents in turn; a sheet's cells are parted by bars. */
public final class Packed {
    private interface Writing {
        void to(OutputStream out) throws IOException;
    }

    private Packed() {}

    private static byte[] bytes(Writing writing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writing.to(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] gzip(byte[] contents) {
        return bytes(out -> {
            try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
                gzip.write(contents);
            }
        });
    }

    public static byte[] zip(Object... entries) {
        return bytes(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (int i = 0; i < entries.length; i += 2) {
                    ZipEntry entry = new ZipEntry((String) entries[i]);
                    entry.setTime(0);
                    zip.putNextEntry(entry);
                    zip.write(
                            entries[i + 1] instanceof byte[] raw
                                    ? raw
                                    : entries[i + 1].toString().getBytes(UTF_8));
                }
            }
        });
    }

    /** A cell such as 2024-09-05 becomes a date, shown as 5-Sep. */
    public static byte[] xlsx(String... sheets) {
        return bytes(out -> {
            try (Workbook book = new Workbook(out, "test", "1.0")) {
                for (int i = 0; i < sheets.length; i += 2) {
                    Worksheet sheet = book.newWorksheet(sheets[i]);
                    cells(sheets[i + 1], (row, column, cell) -> {
                        if (cell.matches("\\d{4}-\\d\\d-\\d\\d")) {
                            sheet.value(row, column, LocalDate.parse(cell));
                            sheet.style(row, column).format("d-mmm").set();
                        } else if (isNumber(cell)) {
                            sheet.value(row, column, Double.valueOf(cell));
                        } else {
                            sheet.value(row, column, cell);
                        }
                    });
                }
            }
        });
    }

    public static byte[] xls(String... sheets) {
        return bytes(out -> {
            try (HSSFWorkbook book = new HSSFWorkbook()) {
                for (int i = 0; i < sheets.length; i += 2) {
                    var sheet = book.createSheet(sheets[i]);
                    cells(sheets[i + 1], (row, column, cell) -> {
                        var target = (sheet.getRow(row) == null ? sheet.createRow(row) : sheet.getRow(row))
                                .createCell(column);
                        if (isNumber(cell)) {
                            target.setCellValue(Double.parseDouble(cell));
                        } else {
                            target.setCellValue(cell);
                        }
                    });
                }
                book.write(out);
            }
        });
    }

    private interface CellWriter {
        void write(int row, int column, String cell);
    }

    private static void cells(String text, CellWriter writer) {
        List<String> lines = text.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split("\\|");
            for (int column = 0; column < cells.length; column++) {
                if (!cells[column].isEmpty()) {
                    writer.write(row, column, cells[column]);
                }
            }
        }
    }

    private static boolean isNumber(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?");
    }
}
