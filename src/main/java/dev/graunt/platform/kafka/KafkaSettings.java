package dev.graunt.platform.kafka;

import dev.graunt.platform.Settings;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of every Kafka client. Any of Kafka's own, TLS and SASL among them, can be given as an environment
 * variable ({@code KAFKA_SECURITY_PROTOCOL}) or a system property ({@code kafka.security.protocol}). Those that the
 * guarantees rest on cannot be overridden.
 */
public final class KafkaSettings {
    /** The system property that says where the brokers are. */
    public static final String SERVERS_PROPERTY = "kafka.bootstrap.servers";

    private final String servers;

    public KafkaSettings(String servers) {
        this.servers = servers;
    }

    /** The brokers that the environment names, if any. */
    public static Optional<KafkaSettings> configured() {
        return given("bootstrap.servers").map(KafkaSettings::new);
    }

    private static Optional<String> given(String setting) {
        return Settings.given("kafka." + setting);
    }

    public String servers() {
        return servers;
    }

    /** A consumer that starts from the oldest record, and commits only when told to. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, String> own) {
        Properties settings = settings(ConsumerConfig.configNames());
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        settings.putAll(own);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    KafkaProducer<String, byte[]> producer() {
        Properties settings = settings(ProducerConfig.configNames());
        settings.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, "0");
        settings.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, "10000");
        settings.putIfAbsent(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "15000");
        settings.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "30000");
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true");
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    Admin admin() {
        Properties settings = settings(AdminClientConfig.configNames());
        settings.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, "5000");
        settings.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, "5000");
        return Admin.create(settings);
    }

    private Properties settings(Set<String> known) {
        Properties settings = new Properties();
        known.forEach(name -> given(name).ifPresent(value -> settings.put(name, value)));
        settings.put("bootstrap.servers", servers);
        checkLogin(settings.getProperty(SaslConfigs.SASL_JAAS_CONFIG));
        return settings;
    }

    /** Kafka's own complaint about a mistyped entry quotes a part of it, which may be the password. */
    private static void checkLogin(@Nullable String entry) {
        try {
            if (entry != null) {
                JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(entry)));
            }
        } catch (IllegalArgumentException | KafkaException notShown) {
            throw new KafkaException("kafka.sasl.jaas.config must have the form: LoginModule required username=\"...\""
                    + " password=\"...\";");
        }
    }
}
