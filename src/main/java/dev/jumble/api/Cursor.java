package dev.jumble.api;

import dev.jumble.limits.Refusal;
import dev.jumble.store.TextStore;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32C;

/**
 * Where a list goes on, tied to the content and the request that it came from. It holds no state on the server, so any
 * member can take it, also after a restart.
 */
public final class Cursor {
    private final long source;
    private final int request;

    /**
     * @param digest of the text being listed, or empty if the request holds its own content
     * @param request a hash of what else decides the list
     */
    public Cursor(String digest, int request) {
        this.source = digest.isEmpty() ? 0 : Long.parseUnsignedLong(digest, 0, 16, 16);
        this.request = request;
    }

    public String write(long... place) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + place.length) + 2 * Integer.BYTES)
                .putLong(source)
                .putInt(request);
        Arrays.stream(place).forEach(bytes::putLong);
        return encode(bytes.putInt(checksum(bytes.array())).array());
    }

    /** The numbers that {@link #write} was given. */
    public long[] read(String cursor, int numbers) {
        return read(cursor, numbers, 0);
    }

    /** The same where so many numbers of any sign follow those of the place. */
    public long[] read(String cursor, int inPlace, int others) {
        int numbers = inPlace + others;
        ByteBuffer bytes = ByteBuffer.wrap(decode(cursor));
        if (bytes.limit() != Long.BYTES * (1 + numbers) + 2 * Integer.BYTES
                || bytes.getInt(bytes.limit() - Integer.BYTES) != checksum(bytes.array())) {
            throw malformed();
        }
        if (bytes.getLong() != source) {
            throw new Refusal(
                    Refusal.Code.CONFLICT,
                    "cursor",
                    "The text has been replaced since this cursor was made. Start again from the first page.");
        }
        if (bytes.getInt() != request) {
            throw Refusal.invalid(
                    "cursor", "The cursor belongs to another query. Send it with the query that gave it.");
        }
        long[] place = new long[numbers];
        bytes.asLongBuffer().get(place);
        if (Arrays.stream(place, 0, inPlace).anyMatch(number -> number < 0)) {
            throw malformed();
        }
        return place;
    }

    /** The cursor of the list of texts, which goes on after an id. */
    public static String after(String id) {
        return encode(("/" + id).getBytes(StandardCharsets.UTF_8));
    }

    public static String idIn(String cursor) {
        String decoded = new String(decode(cursor), StandardCharsets.UTF_8);
        if (!decoded.startsWith("/") || !TextStore.isId(decoded.substring(1))) {
            throw malformed();
        }
        return decoded.substring(1);
    }

    /** Over all but the last four bytes. It catches a cursor that was cut or mistyped. */
    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static byte[] decode(String cursor) {
        try {
            return Base64.getUrlDecoder().decode(cursor);
        } catch (IllegalArgumentException e) {
            throw malformed();
        }
    }

    private static Refusal malformed() {
        return Refusal.invalid(
                "cursor",
                "This is not a cursor of this list. Pass the value of next from the previous page, unchanged.");
    }
}
