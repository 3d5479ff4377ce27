package dev.graunt.format.table;

import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Sex;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes XTbML, with a table for each sex. The format has no field for the sex, so the description names it. */
final class XtbmlWriter {
    private final Export export;
    private final XMLStreamWriter xml;

    private XtbmlWriter(Export export, XMLStreamWriter xml) {
        this.export = export;
        this.xml = xml;
    }

    static byte[] write(Export export) {
        StringWriter text = new StringWriter();
        try {
            new XtbmlWriter(export, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to memory cannot fail", e);
        }
        return text.toString().getBytes(UTF_8);
    }

    private void document() throws XMLStreamException {
        List<Sex> sexes = export.table().sexes();
        xml.writeStartDocument("utf-8", "1.0");
        xml.writeCharacters("\n");
        open("XTbML");
        open("ContentClassification");
        text("TableIdentity", "0");
        text("ProviderName", "Graunt");
        coded(
                "ContentType",
                export.isScale() ? "22" : "84",
                export.isScale() ? "Projection Scale" : "Population Mortality");
        text("TableName", export.name() + (sexes.size() == 1 ? ", " + label(sexes.get(0)) : ""));
        text("TableDescription", export.view().describe());
        text(
                "Comments",
                export.facts().stream()
                        .map(fact -> fact.label() + ": " + fact.value())
                        .collect(Collectors.joining("\n")));
        close();
        for (Sex sex : sexes) {
            table(sex);
        }
        close();
        xml.close();
    }

    private static String label(Sex sex) {
        return sex == Sex.BOTH ? "Unisex" : sex == Sex.MALE ? "Male" : "Female";
    }

    private void table(Sex sex) throws XMLStreamException {
        boolean byYear = export.view() instanceof View.Whole || export.isScale();
        open("Table");
        open("MetaData");
        text("ScalingFactor", "0");
        coded("DataType", "2", "Floating Point");
        text("TableDescription", label(sex) + ": " + export.view().describe());
        axis("Age", "3", "Age", export.ages().summaryStatistics());
        if (byYear) {
            axis("Year", "2", "Ordinal Date", export.years(LAST_AGE).summaryStatistics());
        }
        close();
        open("Values");
        if (byYear) {
            for (int age : export.ages().toArray()) {
                xml.writeStartElement("Axis");
                xml.writeAttribute("t", Integer.toString(age));
                values(export.years(age), year -> export.rate(sex, age, year));
                close();
            }
        } else {
            values(
                    export.ages(),
                    age -> export.rate(sex, age, export.years(age).findFirst().orElseThrow()));
        }
        close();
        close();
    }

    private void values(IntStream keys, IntFunction<BigDecimal> rate) throws XMLStreamException {
        open("Axis");
        for (int key : keys.toArray()) {
            xml.writeStartElement("Y");
            xml.writeAttribute("t", Integer.toString(key));
            xml.writeCharacters(rate.apply(key).toPlainString());
            close();
        }
        close();
    }

    private void axis(String id, String typeCode, String type, IntSummaryStatistics keys) throws XMLStreamException {
        xml.writeStartElement("AxisDef");
        xml.writeAttribute("id", id);
        coded("ScaleType", typeCode, type);
        text("AxisName", id);
        text("MinScaleValue", Integer.toString(keys.getMin()));
        text("MaxScaleValue", Integer.toString(keys.getMax()));
        text("Increment", "1");
        close();
    }

    private void open(String element) throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeCharacters("\n");
    }

    private void close() throws XMLStreamException {
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }

    private void text(String element, String text) throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeCharacters(text);
        close();
    }

    private void coded(String element, String code, String text) throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeAttribute("tc", code);
        xml.writeCharacters(text);
        close();
    }
}
