/**
 * The chemistry of a search by mass: what letters weigh ({@link dev.jumble.query.mass.Monomers},
 * {@link dev.jumble.query.mass.MassTable}), and where an enzyme cuts ({@link dev.jumble.query.mass.Digestion}).
 */
@NullMarked
package dev.jumble.query.mass;

import org.jspecify.annotations.NullMarked;
