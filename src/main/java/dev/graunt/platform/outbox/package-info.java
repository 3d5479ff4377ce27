/**
 * Events written in the transaction that makes them true, and relayed to Kafka afterwards. Kafka's own transactions
 * would not reach PostgreSQL.
 */
package dev.graunt.platform.outbox;
