package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.format.InputException;
import dev.graunt.format.Spelling;
import dev.graunt.format.TextFile;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** One value of a YAML file, which knows its line and its path. Values are read as text, so "no" stays Norway. */
final class Yaml {
    private static final int MOST_CHARACTERS = 256 * 1024;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");

    private final TextFile file;
    private final String path;
    private final int line;
    private final Node node;

    /** For a map laid over another, the entries of both. */
    private final @Nullable Map<String, Yaml> merged;

    private Yaml(TextFile file, String path, int line, Node node) {
        this(file, path, line, node, null);
    }

    private Yaml(TextFile file, String path, int line, Node node, @Nullable Map<String, Yaml> merged) {
        this.merged = merged;
        this.file = file;
        this.path = path;
        this.line = line;
        this.node = node;
    }

    static Yaml parse(TextFile file) {
        if (file.text().length() > MOST_CHARACTERS) {
            throw new InputException(file.name(), "is longer than the limit of 256 KB for a basis");
        }
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        // Text pasted from a page brings no-break spaces, which YAML does not take for indentation.
        StringReader text = new StringReader(file.text().replace('\u00A0', ' '));
        try {
            Node root = new org.yaml.snakeyaml.Yaml(options).compose(text);
            if (root == null) {
                throw new InputException(file.name(), "holds only comments");
            }
            return new Yaml(file, "", lineOf(root), root);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw new InputException(
                    mark == null ? file.name() : file.at(mark.getLine() + 1), "is not valid YAML: " + e.getProblem());
        } catch (YAMLException e) {
            throw new InputException(file.name(), "is not valid YAML: " + e.getMessage());
        }
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    /** The file, the line and the path of keys. */
    String place() {
        return file.at(line) + (path.isEmpty() ? "" : ": " + path);
    }

    InputException error(String cause) {
        return new InputException(place(), cause);
    }

    /** This map, with those of another's keys that it lacks. Under the named keys, the same is done again. */
    Yaml over(Yaml beneath, String... nested) {
        Map<String, Yaml> merged = beneath.entries();
        entries()
                .forEach((key, value) ->
                        merged.merge(key, value, (old, own) -> List.of(nested).contains(key) ? own.over(old) : own));
        return new Yaml(file, path, line, node, merged);
    }

    /** Runs a parser or a constructor, and gives this place to whatever it refuses. */
    <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    boolean isMap() {
        return node instanceof MappingNode;
    }

    /** A map's values by key, in the order written. */
    Map<String, Yaml> entries() {
        if (merged != null) {
            return new LinkedHashMap<>(merged);
        }
        if (!(node instanceof MappingNode map)) {
            throw error("expected keys with values, as in 'key: value'");
        }
        Map<String, Yaml> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : map.getValue()) {
            int keyLine = lineOf(tuple.getKeyNode());
            String key = new Yaml(file, path, keyLine, tuple.getKeyNode()).text();
            Yaml value = new Yaml(file, path.isEmpty() ? key : path + "." + key, keyLine, tuple.getValueNode());
            Yaml earlier = entries.put(key, value);
            if (earlier != null) {
                throw value.error("is given twice, first on line " + earlier.line + "; keep one");
            }
        }
        return entries;
    }

    /** Refuses any other key. Call it first, so that a misspelt key is not reported as a missing one. */
    Yaml allowing(String... known) {
        entries().forEach((key, value) -> {
            if (!List.of(known).contains(key)) {
                throw value.error("unknown key '" + key + "'; " + Spelling.suggest(key, List.of(known)));
            }
        });
        return this;
    }

    Optional<Yaml> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    Yaml get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is required"));
    }

    /** The key that decides which others are allowed. If it is absent, one that is nearly it is the likely cause. */
    Yaml selector(String key) {
        if (find(key).isEmpty()) {
            entries().forEach((other, value) -> {
                if (LevenshteinDistance.getDefaultInstance().apply(other, key) <= 2) {
                    throw value.error("unknown key '" + other + "'; did you mean '" + key + "'?");
                }
            });
        }
        return get(key);
    }

    /** Refuses a map that has both of two keys. */
    void notBoth(String one, String other) {
        if (find(one).isPresent() && find(other).isPresent()) {
            throw get(other).error("give '" + one + "' or '" + other + "', not both");
        }
    }

    boolean flag() {
        if (!text().matches("(?i)true|yes|false|no")) {
            throw error("'" + text() + "' is neither true nor false");
        }
        return text().matches("(?i)true|yes");
    }

    /** A calendar year. */
    int year() {
        return checked(() -> Years.check(whole(0, 9999)));
    }

    /** A list's items. */
    List<Yaml> items() {
        if (!(node instanceof SequenceNode list)) {
            throw error("expected a list, as in [a, b], or a line that starts with '- ' for each item");
        }
        return list.getValue().stream()
                .map(item -> new Yaml(file, path, lineOf(item), item))
                .toList();
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("expected a single value");
        }
        if (scalar.getValue().isBlank() || scalar.getValue().indexOf('\0') >= 0) {
            throw error("has no value; give one, or remove the key");
        }
        return scalar.getValue().strip();
    }

    <T> T as(Function<String, T> parser) {
        return checked(() -> parser.apply(text()));
    }

    /** The choice that this value names. */
    <T> T oneOf(Map<String, T> choices) {
        T choice = choices.get(text());
        if (choice == null) {
            throw error("unknown value '" + text() + "'; " + Spelling.suggest(text(), new TreeSet<>(choices.keySet())));
        }
        return choice;
    }

    int whole(int least, int most) {
        if (!text().matches("-?\\d{1,9}") || Integer.parseInt(text()) < least || Integer.parseInt(text()) > most) {
            throw error("'" + text() + "' is not a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text());
    }

    double number(double least, double most) {
        double value = decimal(text()).doubleValue();
        if (value < least || value > most) {
            throw error(text() + " is not between " + plain(least) + " and " + plain(most));
        }
        return value;
    }

    /** A fraction, written 0.8% or 0.008, within these bounds. */
    double fraction(double least, double most) {
        String text = text();
        BigDecimal value = text.endsWith("%")
                ? decimal(text.substring(0, text.length() - 1).strip()).movePointLeft(2)
                : decimal(text);
        if (value.doubleValue() < least || value.doubleValue() > most) {
            throw error(text + " is not between " + plain(100 * least) + "% and " + plain(100 * most) + "%");
        }
        return value.doubleValue();
    }

    /** A fraction that is small by nature, so that a bare 0.8 more likely means 0.8% than 80%. */
    double rate(double least, double most) {
        if (!text().endsWith("%") && Math.abs(decimal(text()).doubleValue()) >= 0.1) {
            BigDecimal bare = decimal(text());
            throw error("did you mean " + text() + "%? Write that or "
                    + bare.movePointLeft(2).toPlainString() + "; if you do mean " + plain(100 * bare.doubleValue())
                    + "%, write it with the sign");
        }
        return fraction(least, most);
    }

    private BigDecimal decimal(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw error("'" + text() + "' is not a number; write it with a decimal point, as in 0.8% or 0.008");
        }
        return new BigDecimal(text);
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString();
    }
}
