package dev.jumble.query.mass;

import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;

/**
 * A modification of residues, or of one end of a window.
 *
 * @param letters those that may carry it; at an end, none means any
 */
public record Change(String name, BigDecimal mass, IntList letters, Site at, boolean fixed) {
    /** N is the end at which a strand is read first. */
    public enum Site {
        ANYWHERE,
        PEPTIDE_N,
        PEPTIDE_C,
        PROTEIN_N,
        PROTEIN_C;

        boolean isFirstEnd() {
            return this == PEPTIDE_N || this == PROTEIN_N;
        }

        public boolean endsChain() {
            return this == PROTEIN_N || this == PROTEIN_C;
        }
    }

    boolean isTerminal() {
        return at != Site.ANYWHERE;
    }

    boolean takes(int letter) {
        return letters.isEmpty() || letters.contains(letter);
    }
}
