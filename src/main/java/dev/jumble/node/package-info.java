/**
 * The operations of the API, free of HTTP. Controllers hand a {@link dev.jumble.node.Call} to a
 * {@link dev.jumble.node.Node}, and never learn whether it ran here or on another member.
 */
@NullMarked
package dev.jumble.node;

import org.jspecify.annotations.NullMarked;
