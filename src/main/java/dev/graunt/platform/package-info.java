/**
 * What any event-driven service needs: Kafka, a database, an outbox between them, and servers of its own. It knows
 * nothing of mortality.
 */
package dev.graunt.platform;
