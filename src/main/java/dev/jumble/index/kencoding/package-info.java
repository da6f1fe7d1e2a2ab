/**
 * The index for k-abelian searches. {@link dev.jumble.index.kencoding.KEncoder} builds it, and
 * {@link dev.jumble.index.kencoding.KEncoding} answers from it.
 */
@NullMarked
package dev.jumble.index.kencoding;

import org.jspecify.annotations.NullMarked;
