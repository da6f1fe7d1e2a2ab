/**
 * The inner loops, once on the Vector API and once in plain Java. This is the only package that may name the incubator
 * module, and it uses just one class of the others, so that it can compile first.
 */
@NullMarked
package dev.jumble.scan.simd;

import org.jspecify.annotations.NullMarked;
