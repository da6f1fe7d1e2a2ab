package dev.jumble.query.mass;

/** A rule that cuts after some letters, unless one of {@code notBefore} follows, and before others. */
public record Cleavage(String after, String notBefore, String before) {
    boolean cutsBetween(int left, int right) {
        return (after.indexOf(left) >= 0 && notBefore.indexOf(right) < 0) || before.indexOf(right) >= 0;
    }
}
