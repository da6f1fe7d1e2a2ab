/** The requests and responses of the HTTP contract, as records. A null in a request is a field that was left out. */
@NullMarked
package dev.jumble.api;

import org.jspecify.annotations.NullMarked;
