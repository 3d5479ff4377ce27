import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Follows one of Graunt's tables with the Kafka client and Jackson alone. Arguments: BROKERS TABLE [VERSION]. */
public final class TableSubscriber implements AutoCloseable {
    private static final String TOPIC = "graunt.tables.v1";
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    /** One version of the table, which has matched its hash. */
    public record Table(int version, LocalDate effective, String sha256, JsonNode rates) {
        /** The probability of death. It throws outside the table, where a lenient lookup would give 0. */
        public double q(String sex, int age, int year) {
            return rates.required(sex)
                    .required(year - rates.get("firstYear").asInt())
                    .required(age - rates.get("firstAge").asInt())
                    .asDouble();
        }
    }

    private final String id;
    private final KafkaConsumer<String, String> consumer;
    private final NavigableMap<Integer, Table> versions = new TreeMap<>();

    /** Starts from nothing: the topic keeps every version, so there is no consumer group and no offset to store. */
    public TableSubscriber(String brokers, String id) {
        this.id = id;
        Map<String, Object> settings =
                new HashMap<>(Map.of("bootstrap.servers", brokers, "allow.auto.create.topics", "false"));
        // TLS and SASL come from the environment: KAFKA_SECURITY_PROTOCOL gives security.protocol.
        for (String name : ConsumerConfig.configNames()) {
            settings.computeIfAbsent(
                    name,
                    unset -> System.getenv(
                            "KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_')));
        }
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        consumer.assign(consumer.partitionsFor(TOPIC).stream()
                .map(partition -> new TopicPartition(TOPIC, partition.partition()))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
    }

    /** Takes in all that has been published so far. Call it again whenever you want what is new. */
    public void catchUp() throws IOException, NoSuchAlgorithmException {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
                if (id.equals(record.key())) {
                    take(JSON.readTree(record.value()));
                }
            }
        }
    }

    private void take(JsonNode event) throws NoSuchAlgorithmException {
        JsonNode data = event.path("data");
        int version = data.path("version").asInt();
        if (!event.path("type").asText().equals("graunt.table.published.v1")) {
            return;
        }
        String sha256 = data.path("sha256").asText();
        // Delivery is at least once, and a version never changes.
        if (versions.containsKey(version)) {
            if (!versions.get(version).sha256().equals(sha256)) {
                System.err.println("refused " + id + " version " + version + ": it came before with other rates");
            }
            return;
        }
        if (!sha256.equals(hash(data.path("rates")))) {
            System.err.println("refused " + id + " version " + version + ": it does not match its hash");
            return;
        }
        versions.put(
                version,
                new Table(version, LocalDate.parse(data.get("effective").asText()), sha256, data.get("rates")));
    }

    /** The hash is that of the table as a long CSV. */
    private static String hash(JsonNode rates) throws NoSuchAlgorithmException {
        StringBuilder csv = new StringBuilder("sex,age,year,q\n");
        for (String sex : List.of("male", "female", "both")) {
            int year = rates.path("firstYear").asInt();
            for (JsonNode byAge : rates.path(sex)) {
                int age = rates.path("firstAge").asInt();
                for (JsonNode q : byAge) {
                    String decimal = q.decimalValue()
                            .setScale(10, RoundingMode.HALF_EVEN)
                            .toPlainString();
                    csv.append(sex + "," + age++ + "," + year + "," + decimal + "\n");
                }
                year++;
            }
        }
        return HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256")
                        .digest(csv.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** A version by its number, for a valuation that must give the same result again. */
    public Optional<Table> pinned(int version) {
        return Optional.ofNullable(versions.get(version));
    }

    /** The highest version whose effective date has come. */
    public Optional<Table> inEffect(LocalDate day) {
        return versions.descendingMap().values().stream()
                .filter(table -> !table.effective().isAfter(day))
                .findFirst();
    }

    @Override
    public void close() {
        consumer.close();
    }

    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        try (TableSubscriber subscriber = new TableSubscriber(arguments[0], arguments[1])) {
            subscriber.catchUp();
            Table table = (arguments.length > 2
                            ? subscriber.pinned(Integer.parseInt(arguments[2]))
                            : subscriber.inEffect(LocalDate.now(ZoneOffset.UTC)))
                    .orElseThrow(() -> new IllegalStateException("no such version has been published"));
            System.out.println("holds " + subscriber.versions.keySet() + ", uses version " + table.version()
                    + ", sha256 " + table.sha256());
            System.out.println("male q at 65 in 2030: " + table.q("male", 65, 2030));
        }
    }
}
