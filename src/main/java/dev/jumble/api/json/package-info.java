/** Reads and writes the records as JSON, strictly, and says what is wrong in the words of the API. */
@NullMarked
package dev.jumble.api.json;

import org.jspecify.annotations.NullMarked;
