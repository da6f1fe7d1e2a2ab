package dev.jumble.query.mass;

/** The cleavages that have a name. */
public enum Enzyme {
    TRYPSIN("KR", "P", ""),
    TRYPSIN_P("KR", "", ""),
    LYS_C("K", "P", ""),
    ARG_C("R", "P", ""),
    LYS_N("", "", "K"),
    ASP_N("", "", "D"),
    GLU_C("DE", "P", ""),
    CHYMOTRYPSIN("FWYL", "P", ""),
    RNASE_T1("G", "", ""),
    RNASE_A("CUT", "", "");

    @SuppressWarnings("ImmutableEnumChecker") // It is a record of strings.
    public final Cleavage cleavage;

    Enzyme(String after, String notBefore, String before) {
        cleavage = new Cleavage(after, notBefore, before);
    }

    public boolean cutsNucleotides() {
        return this == RNASE_T1 || this == RNASE_A;
    }
}
