package dev.jumble.node;

import dev.jumble.api.OutputFormat;
import dev.jumble.export.Download;
import dev.jumble.limits.Lease;

/** A request that is answered as JSON or as a download, as its format says. */
public interface Question<R> {
    OutputFormat format();

    R answer(Node node, Lease request);

    Download download(Node node, Lease request);

    /** For the download, without an ending. Once that has begun, it is as plain as a text's id. */
    String fileName();
}
