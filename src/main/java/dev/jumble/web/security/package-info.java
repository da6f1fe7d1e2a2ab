/** Who may call the service: the API key, and the origins of web pages. */
@NullMarked
package dev.jumble.web.security;

import org.jspecify.annotations.NullMarked;
