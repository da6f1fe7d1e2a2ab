/** HTTP: controllers, the reading of bodies and parameters, problem documents and access control. */
@NullMarked
package dev.jumble.web;

import org.jspecify.annotations.NullMarked;
