/** Puts one process together with Spring, and tells operators how it is doing. */
@NullMarked
package dev.jumble.server;

import org.jspecify.annotations.NullMarked;
