/** Derives the OpenAPI document from the controllers and their records. */
@NullMarked
package dev.jumble.web.openapi;

import org.jspecify.annotations.NullMarked;
