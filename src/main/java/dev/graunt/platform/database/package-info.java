/** Transactions, locks and paging on PostgreSQL. Each stage keeps its own entities and queries. */
package dev.graunt.platform.database;
