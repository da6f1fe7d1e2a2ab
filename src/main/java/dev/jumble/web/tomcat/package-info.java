/** Keeps slow, stalled and departed clients from holding up the others, and mends what Tomcat would answer by itself. */
@NullMarked
package dev.jumble.web.tomcat;

import org.jspecify.annotations.NullMarked;
