package dev.jumble.ingest;

import dev.jumble.text.Alphabet;
import dev.jumble.text.Format;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user says about a file. Null means that it is to be found out. */
public record UploadOptions(
        @Nullable Format format,
        @Nullable Alphabet alphabet,
        @Nullable Charset charset,
        boolean ignoreCase) {
    public static final UploadOptions AUTO = new UploadOptions(null, null, null, false);
}
