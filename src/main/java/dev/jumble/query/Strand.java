package dev.jumble.query;

/** Which ways a window is read: in a query, the ways to test; in a match, the ways that matched. */
public enum Strand {
    FORWARD("+"),
    REVERSE("-"),
    BOTH(".");

    private final String sign;

    Strand(String sign) {
        this.sign = sign;
    }

    /** As BED writes it. */
    public String sign() {
        return sign;
    }

    public Strand and(Strand other) {
        return this == other ? this : BOTH;
    }
}
