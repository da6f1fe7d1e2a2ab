package dev.jumble.node;

import dev.jumble.api.Fields;
import dev.jumble.api.TextMessages.UploadParameters;
import dev.jumble.api.TextMessages.Uploaded;
import dev.jumble.limits.Allowance;
import dev.jumble.limits.Lease;
import dev.jumble.registry.TextRegistry;
import dev.jumble.request.UploadChoices;
import dev.jumble.store.Ticket;
import dev.jumble.text.Text;
import java.io.IOException;
import java.io.InputStream;

/** A text that has been read and is not yet stored. Closing it frees its memory, unless it was stored. */
public final class Upload implements AutoCloseable {
    private final LocalNode node;
    private final String id;
    private final boolean replace;
    private final Lease reading;
    private final Text text;

    public Upload(LocalNode node, String id, UploadParameters parameters, InputStream body) throws IOException {
        this.node = node;
        this.id = id;
        replace = Fields.isSet(parameters.replace());
        reading = node.budget().lease();
        try {
            text = node.reader().read(body, UploadChoices.options(parameters), id, reading);
        } catch (IOException | RuntimeException | Error e) {
            reading.close();
            throw e;
        }
    }

    /** May be called again after a refusal. */
    public Uploaded store(Ticket ticket) {
        TextRegistry.Put put = node.texts().put(id, text, reading, replace, ticket);
        // The text is stored by now, so its description must not be refused.
        return new Uploaded(TextCall.info(put.text(), Allowance.UNLIMITED), put.created());
    }

    @Override
    public void close() {
        try {
            // A refused text is held until its digest is done.
            text.digest();
        } finally {
            reading.close();
        }
    }
}
