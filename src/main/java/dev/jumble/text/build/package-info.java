/**
 * Makes texts: {@link dev.jumble.text.build.TextBuilder} from what a parser meets, and
 * {@link dev.jumble.text.build.TextLoader} from the stored form.
 */
@NullMarked
package dev.jumble.text.build;

import org.jspecify.annotations.NullMarked;
