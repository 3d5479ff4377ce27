package dev.graunt.format.rates;

import dev.graunt.format.InputException;
import dev.graunt.format.Limits;
import dev.graunt.format.TextFile;
import dev.graunt.format.experience.Labels;
import dev.graunt.format.rates.SoaTables.Part;
import dev.graunt.format.rates.SoaTables.Value;
import dev.graunt.format.sheet.DecimalMark;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the Society of Actuaries' XTbML. */
final class Xtbml {
    private static final String PROJECTION_SCALE = "22";

    private final TextFile file;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> openAxes = new ArrayList<>();
    private String name = "";
    private @Nullable Content content;

    private Xtbml(TextFile file) {
        this.file = file;
    }

    static SoaTables read(TextFile file) {
        Xtbml xml = new Xtbml(file);
        try {
            xml.parse();
        } catch (XMLStreamException e) {
            throw new InputException(
                    e.getLocation() == null
                            ? file.name()
                            : file.at(e.getLocation().getLineNumber()),
                    "is not valid XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
        if (xml.parts.isEmpty()) {
            throw new InputException(file.name(), "is XML, but holds no XTbML table");
        }
        return new SoaTables(file.name(), xml.name, xml.content, xml.parts, DecimalMark.POINT::parse);
    }

    private void parse() throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // A file from a user must not make the parser open anything.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", Limits.XML_DEPTH);
        XMLStreamReader xml =
                factory.createXMLStreamReader(new StringReader(file.text().strip()));
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml);
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals("Axis")
                    && !openAxes.isEmpty()) {
                openAxes.remove(openAxes.size() - 1);
            }
        }
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "Table" -> parts.add(new Part("", new ArrayList<>(), new ArrayList<>()));
            case "TableName" -> name = xml.getElementText().strip();
            case "ContentType" ->
                content = attribute(xml, "tc").equals(PROJECTION_SCALE) ? Content.IMPROVEMENT : Content.PROBABILITIES;
            default -> {
                if (!parts.isEmpty()) {
                    startWithin(parts.get(parts.size() - 1), xml);
                }
            }
        }
    }

    private void startWithin(Part part, XMLStreamReader xml) throws XMLStreamException {
        String place = file.at(xml.getLocation().getLineNumber());
        switch (xml.getLocalName()) {
            case "TableDescription" ->
                parts.set(parts.size() - 1, new Part(xml.getElementText().strip(), part.axes(), part.values()));
            case "AxisDef" -> part.axes().add(Labels.word(attribute(xml, "id")));
            case "Axis" -> openAxes.add(attribute(xml, "t"));
            case "Y" -> {
                List<String> keys = Stream.concat(openAxes.stream(), Stream.of(attribute(xml, "t")))
                        .filter(key -> !key.isEmpty())
                        .toList();
                part.values().add(new Value(keys, xml.getElementText().strip(), place));
                RateFile.checkCount(file.name(), part.values().size());
            }
            case "ScalingFactor" ->
                SoaTables.requireUnscaled(xml.getElementText().strip(), place);
            default -> {}
        }
    }

    private static String attribute(XMLStreamReader xml, String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "")
                .strip();
    }
}
