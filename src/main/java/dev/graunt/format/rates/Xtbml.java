package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.TextFile;
import dev.graunt.format.csv.DecimalMark;
import dev.graunt.format.experience.Labels;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the Society of Actuaries' XTbML. It goes by the keys on the values, since declared ranges can be wrong. */
final class Xtbml {
    private static final String PROJECTION_SCALE = "22";
    private static final Pattern MALE_WORD = Pattern.compile("\\b(males?|men)\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern FEMALE_WORD = Pattern.compile("\\b(females?|women)\\b", Pattern.CASE_INSENSITIVE);

    /** A value, with its key on each axis. */
    private record Value(List<String> keys, String text, String place) {}

    /** One of a file's tables. */
    private static final class Part {
        private final List<String> axes = new ArrayList<>();
        private final List<Value> values = new ArrayList<>();
        private String description = "";

        boolean isSelect() {
            return axes.contains("duration");
        }
    }

    private final TextFile file;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> openAxes = new ArrayList<>();
    private String name = "";
    private @Nullable String contentType;

    Xtbml(TextFile file) {
        this.file = file;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // A file from a user must not make the parser open anything.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader xml =
                    factory.createXMLStreamReader(new StringReader(file.text().strip()));
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    start(xml);
                } else if (event == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals("Axis")
                        && !parts.isEmpty()) {
                    openAxes.remove(openAxes.size() - 1);
                }
            }
        } catch (XMLStreamException e) {
            throw new InputException(
                    e.getLocation() == null
                            ? file.name()
                            : file.at(e.getLocation().getLineNumber()),
                    "is not valid XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
        if (parts.isEmpty()) {
            throw new InputException(file.name(), "is XML, but holds no XTbML table");
        }
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "Table" -> parts.add(new Part());
            case "TableName" -> name = xml.getElementText().strip();
            case "ContentType" -> contentType = attribute(xml, "tc");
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
            case "TableDescription" -> part.description = xml.getElementText().strip();
            case "AxisDef" -> part.axes.add(Labels.word(attribute(xml, "id")));
            case "Axis" -> openAxes.add(attribute(xml, "t"));
            case "Y" -> {
                List<String> keys = Stream.concat(openAxes.stream(), Stream.of(attribute(xml, "t")))
                        .filter(key -> !key.isEmpty())
                        .toList();
                part.values.add(new Value(keys, xml.getElementText().strip(), place));
            }
            case "ScalingFactor" -> {
                if (!xml.getElementText().strip().matches("0*(\\.0*)?")) {
                    throw new InputException(
                            place, "its values are scaled; give plain rates, with a ScalingFactor of 0");
                }
            }
            default -> {}
        }
    }

    private static String attribute(XMLStreamReader xml, String attribute) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "")
                .strip();
    }

    /** The sex that the file's title names, if it names just one. XTbML has no field for it. */
    Optional<Sex> titledSex() {
        boolean male = MALE_WORD.matcher(name).find();
        return male == FEMALE_WORD.matcher(name).find() ? Optional.empty() : Optional.of(male ? Sex.MALE : Sex.FEMALE);
    }

    /**
     * The rates of one of its tables.
     *
     * @param wanted the table's number, words of its description, or "ultimate"; null where the file has only one
     */
    List<GivenRate> rates(Content content, @Nullable String wanted) {
        if (contentType != null && contentType.equals(PROJECTION_SCALE) != (content == Content.IMPROVEMENT)) {
            throw new InputException(
                    file.name(),
                    "'" + name + "' is "
                            + (content == Content.IMPROVEMENT
                                    ? "not a projection scale"
                                    : "a projection scale, not a mortality table"));
        }
        Part part = chosen(wanted);
        if (part.isSelect()) {
            throw new InputException(
                    file.name(), "a select table has rates by duration; only an ultimate one can be used");
        }
        int age = part.axes.indexOf("age");
        int year = part.axes.indexOf("year");
        if (age < 0 || part.axes.size() != (year < 0 ? 1 : 2)) {
            throw new InputException(
                    file.name(), "its axes are " + part.axes + "; give rates by age, or by age and year");
        }
        List<GivenRate> rates = new ArrayList<>();
        Problems problems = new Problems();
        for (Value value : part.values) {
            problems.attempt(value::place, () -> {
                if (value.keys().size() != part.axes.size()) {
                    throw new IllegalArgumentException("a value needs a key t for each of the axes " + part.axes);
                }
                GivenRate rate = new GivenRate(
                        null,
                        Labels.ages(value.keys().get(age)),
                        year < 0 ? null : Labels.year(value.keys().get(year)),
                        value.text().isEmpty() ? null : DecimalMark.POINT.parse(value.text()),
                        value.place());
                rates.add(content == Content.PROBABILITIES ? unlessFactor(rate) : rate);
            });
        }
        problems.throwIfAny();
        return rates;
    }

    /** The SOA files tables of factors near 1 under the same type as mortality. */
    private GivenRate unlessFactor(GivenRate rate) {
        Double value = rate.value();
        if (value != null && value > 0.75 && rate.ages().first() == 50) {
            throw new InputException(
                    rate.place(), "'" + name + "' has " + value + " at age 50, so it holds no death rates");
        }
        return rate;
    }

    private Part chosen(@Nullable String wanted) {
        List<Part> matching = IntStream.range(0, parts.size())
                .filter(index -> wanted == null || matches(index, wanted))
                .mapToObj(parts::get)
                .toList();
        if (matching.size() == 1) {
            return matching.get(0);
        }
        if (parts.stream().anyMatch(Part::isSelect) && parts.size() > 1) {
            throw new InputException(file.name(), "is a select table; use its ultimate rates, with 'part: ultimate'");
        }
        throw new InputException(
                file.name(),
                "pick one of its tables with 'part:' and its number, or words that only it has: "
                        + IntStream.range(0, parts.size())
                                .mapToObj(index -> (index + 1) + " '" + parts.get(index).description + "'")
                                .collect(Collectors.joining(", ")));
    }

    private boolean matches(int index, String wanted) {
        if (wanted.matches("\\d{1,2}")) {
            return Integer.parseInt(wanted) == index + 1;
        }
        Part part = parts.get(index);
        return wanted.equalsIgnoreCase("ultimate")
                ? !part.isSelect()
                : Labels.word(part.description).contains(Labels.word(wanted));
    }
}
