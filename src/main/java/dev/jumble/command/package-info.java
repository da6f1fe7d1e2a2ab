/** The command line: one file and one request on a node of its own, with no Spring and no HTTP. */
@NullMarked
package dev.jumble.command;

import org.jspecify.annotations.NullMarked;
