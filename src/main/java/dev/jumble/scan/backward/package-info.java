/**
 * Three published scanners that read each window from its end, after Cantone and Faro, "Efficient Online Abelian
 * Pattern Matching in Strings by Simulating Reactive Multi-Automata". They are there to be compared, and run only when
 * a query names them.
 */
@NullMarked
package dev.jumble.scan.backward;

import org.jspecify.annotations.NullMarked;
