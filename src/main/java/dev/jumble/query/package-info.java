/** What to search for, checked and free of JSON, and the interfaces between engines and the search that drives them. */
@NullMarked
package dev.jumble.query;

import org.jspecify.annotations.NullMarked;
