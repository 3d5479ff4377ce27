/** Who is calling, and in which roles. What each role may do is said at the routes. */
package dev.graunt.platform.security;
