package dev.graunt.format.table;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.experience.Labels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes an xlsx workbook: a grid for each sex, and a sheet of lineage, whose cells are text and never formulas. */
final class WorkbookWriter {
    private static final int LONGEST_CELL = 32_000;

    private WorkbookWriter() {}

    static byte[] write(Export export) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Graunt", "1.0")) {
            export.table().sexes().forEach(sex -> grid(workbook.newWorksheet(sex.toString()), export, sex));
            lineage(workbook.newWorksheet("lineage"), export.facts());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void grid(Worksheet sheet, Export export, Sex sex) {
        List<String> headings = export.gridHeadings();
        sheet.value(0, 0, "age");
        for (int column = 1; column <= headings.size(); column++) {
            String heading = headings.get(column - 1);
            // As numbers, so that a lookup by year finds them.
            if (Labels.isYear(heading)) {
                sheet.value(0, column, Integer.valueOf(heading));
            } else {
                sheet.value(0, column, heading);
            }
        }
        int row = 1;
        for (int age : export.ages().toArray()) {
            sheet.value(row, 0, age);
            int column = 1;
            for (int year : export.years(age).toArray()) {
                sheet.value(row, column++, export.rate(sex, age, year).doubleValue());
            }
            row++;
        }
        sheet.range(0, 0, 0, headings.size()).style().bold().set();
        sheet.freezePane(1, 1);
    }

    private static void lineage(Worksheet sheet, List<Export.Fact> facts) {
        for (int row = 0; row < facts.size(); row++) {
            String value = facts.get(row).value();
            sheet.value(row, 0, facts.get(row).label());
            sheet.value(row, 1, value.substring(0, Math.min(value.length(), LONGEST_CELL)));
        }
        // With the text format, it stays text even if someone edits the cell.
        sheet.range(0, 1, facts.size() - 1, 1).style().format("@").set();
        sheet.range(0, 0, facts.size() - 1, 0).style().bold().set();
        sheet.width(0, 34);
        sheet.width(1, 90);
    }
}
