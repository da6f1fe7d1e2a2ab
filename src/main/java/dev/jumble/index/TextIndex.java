package dev.jumble.index;

import dev.jumble.limits.Accountable;
import dev.jumble.query.EngineName;
import dev.jumble.query.Offer;
import dev.jumble.scan.Preparation;
import java.io.IOException;
import java.util.Optional;

/** A built index: immutable, and tied to the text that it was built from. It has a part for each of the text's segments. */
public interface TextIndex extends Accountable {
    /** The name under which a query forces it. */
    EngineName engine();

    /** How it would answer a query, if it can. */
    Optional<Offer> offer(Preparation with);

    IndexStatistics statistics();

    /** For {@link IndexCodec}. */
    void writeTo(IndexOutput out) throws IOException;
}
