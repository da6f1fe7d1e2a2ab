package dev.jumble.query.mass;

/**
 * Where the molecules of a text begin and end, beside the ends of its records.
 *
 * @param stops whether a {@link #STOP} ends one, and the next begins after it. It then has no weight, so it is in no window.
 * @param clips whether one that begins with M also begins after it
 * @param circular whether a record's ends are a cut site only if the enzyme cuts between its last letter and its first
 */
public record Chain(boolean stops, boolean clips, boolean circular) {
    public static final int STOP = '*';
}
