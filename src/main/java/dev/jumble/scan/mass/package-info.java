/**
 * Windows by their mass. {@link dev.jumble.scan.mass.MassMatcher} finds any, {@link dev.jumble.scan.mass.MassFilter} finds
 * those of one narrow mass on vectors, and {@link dev.jumble.scan.mass.PeakScan} those of many masses or many changes in one pass.
 */
@NullMarked
package dev.jumble.scan.mass;

import org.jspecify.annotations.NullMarked;
