/**
 * What bounds a piece of work: its {@link dev.jumble.limits.Deadline}, its memory
 * {@link dev.jumble.limits.Allowance}, and the {@link dev.jumble.limits.Refusal} that ends it.
 */
@NullMarked
package dev.jumble.limits;

import org.jspecify.annotations.NullMarked;
