package dev.jumble.text.build;

import dev.jumble.text.Provenance;
import dev.jumble.text.Records;
import dev.jumble.text.Symbols;
import dev.jumble.text.Vocabulary;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * SHA-256 over a text's alphabet, case rule, vocabulary, records and codes. Clients and stored files hold digests, so
 * these bytes must stay as they are.
 */
public final class Digest {
    private static final int BUFFER_BYTES = 1 << 14;

    private final MessageDigest sha;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

    private Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    public static String of(Provenance provenance, Vocabulary vocabulary, Records records, List<Symbols> segments) {
        return of(provenance, vocabulary, records, segments, () -> false);
    }

    /** Ends early, with a result that means nothing, once it is unwanted. */
    static String of(
            Provenance provenance,
            Vocabulary vocabulary,
            Records records,
            List<Symbols> segments,
            BooleanSupplier unwanted) {
        Digest digest = new Digest();
        digest.add(provenance.alphabet().label());
        digest.add(provenance.ignoreCase() ? 1 : 0);
        digest.add(vocabulary.size());
        for (int code = 0; code < vocabulary.size(); code++) {
            digest.add(vocabulary.spelling(code));
        }
        digest.add(records.count());
        for (int record = 0; record < records.count(); record++) {
            digest.add(provenance.format().namesRecords() ? records.name(record) : "");
            digest.add(records.length(record));
        }
        segments.forEach(symbols -> digest.add(symbols, unwanted));
        return HexFormat.of().formatHex(digest.sha.digest());
    }

    private void add(int number) {
        sha.update(buffer.clear().putInt(number).flip());
    }

    private void add(String string) {
        byte[] bytes = string.getBytes(StandardCharsets.UTF_8);
        add(bytes.length);
        sha.update(bytes);
    }

    private void add(Symbols symbols, BooleanSupplier unwanted) {
        int step = BUFFER_BYTES / symbols.width();
        for (int from = 0; from < symbols.length() && !unwanted.getAsBoolean(); from += step) {
            symbols.copyTo(buffer.clear(), from, Math.min(symbols.length(), from + step));
            sha.update(buffer.flip());
        }
    }
}
