package dev.jumble.export;

import java.util.Iterator;

/** What is left to write of an export. */
public interface Rows {
    Rows NONE = sheet -> false;

    /** Writes until the sheet is full or sooner, and returns whether more may follow. */
    boolean writeTo(Sheet sheet);

    /** The rows of each source in turn. A source is made only when its turn comes. */
    static Rows concat(Iterator<? extends Rows> sources) {
        return new Rows() {
            private Rows current = NONE;

            @Override
            public boolean writeTo(Sheet sheet) {
                if (current.writeTo(sheet)) {
                    return true;
                }
                current = sources.hasNext() ? sources.next() : NONE;
                return !current.equals(NONE);
            }
        };
    }
}
