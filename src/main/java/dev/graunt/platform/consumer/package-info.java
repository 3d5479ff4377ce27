/**
 * Runs stages as Kafka consumer groups: at least once, with bad events set aside and everything else retried. It uses
 * plain clients because a framework's batch mode dead-letters a whole batch for one bad record.
 */
package dev.graunt.platform.consumer;
