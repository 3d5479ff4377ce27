/**
 * Bytes to values and back. This package holds what all formats share; each below it holds one kind of file. A reader
 * gives the right figures or a refusal that names the place, the cause and the remedy. No Quarkus, Kafka or Hibernate.
 */
package dev.graunt.format;
