/** Rows as the text of a download, and the exports that are under way, free of HTTP. */
@NullMarked
package dev.jumble.export;

import org.jspecify.annotations.NullMarked;
