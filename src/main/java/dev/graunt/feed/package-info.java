/**
 * Feeds: watched folders and polled URLs, whose new files go in as releases. Only the operator's configuration names
 * them, so that no caller of the API can make the service open a path or an address.
 */
package dev.graunt.feed;
