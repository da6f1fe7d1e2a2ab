package dev.jumble.query.mass;

/** Where an enzyme cuts a protein or a nucleic acid. */
public enum Enzyme {
    TRYPSIN("KR", "", true),
    TRYPSIN_P("KR", "", false),
    LYS_C("K", "", true),
    ARG_C("R", "", true),
    LYS_N("", "K", false),
    ASP_N("", "D", false),
    GLU_C("DE", "", true),
    CHYMOTRYPSIN("FWYL", "", true),
    RNASE_T1("G", "", false),
    RNASE_A("CUT", "", false);

    private final String after;
    private final String before;
    private final boolean blockedByProline;

    Enzyme(String after, String before, boolean blockedByProline) {
        this.after = after;
        this.before = before;
        this.blockedByProline = blockedByProline;
    }

    public boolean cutsBetween(int left, int right) {
        return (after.indexOf(left) >= 0 && !(blockedByProline && right == 'P')) || before.indexOf(right) >= 0;
    }

    public boolean cutsNucleotides() {
        return this == RNASE_T1 || this == RNASE_A;
    }
}
