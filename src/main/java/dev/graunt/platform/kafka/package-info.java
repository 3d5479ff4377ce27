/** CloudEvents on Kafka: client settings, topics, and sending. It touches no database. */
package dev.graunt.platform.kafka;
