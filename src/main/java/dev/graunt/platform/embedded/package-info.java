/** A real Kafka broker and a real PostgreSQL, durable and on loopback, in one locked data directory. */
package dev.graunt.platform.embedded;
