/** Base tables and improvement scales that others have published, from CSV and from the SOA's XTbML. */
package dev.graunt.format.rates;
