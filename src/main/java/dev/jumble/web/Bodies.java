package dev.jumble.web;

import dev.jumble.limits.Allowance;
import dev.jumble.limits.Refusal;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.web.tomcat.RequestScope;
import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntConsumer;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Reads request bodies within their limits of size and time, whatever their {@code Content-Type}. */
@Component
public final class Bodies {

    /** The parts as they arrive, the whole, and its copy for another member. */
    private static final long COPIES_OF_A_WHOLE_BODY = 3;

    private static final long NANOS_PER_BYTE_AT_LEAST_RATE = 1_000_000;

    private final DataSize maxJson;
    private final long graceNanos;

    Bodies(JumbleProperties properties) {
        maxJson = properties.request().maxJsonSize();
        graceNanos = properties.request().grace().toNanos();
    }

    /** The body, with a refusal in place of anything past the limit. */
    InputStream raw(HttpServletRequest request, long limit, String pastLimit) {
        return new Body(request, limit, pastLimit, size -> {});
    }

    /** The whole body. It is charged as it arrives, so that a length that is only announced takes nothing from others. */
    byte[] bytes(HttpServletRequest request, long limit, String pastLimit) throws IOException {
        Allowance memory = RequestScope.leaseOf(request);
        return new Body(request, limit, pastLimit, size -> memory.charge(COPIES_OF_A_WHOLE_BODY * size)).readAllBytes();
    }

    InputStream json(HttpServletRequest request) {
        return raw(request, maxJson.toBytes(), pastJsonLimit());
    }

    /** The same limit on a part of a body. */
    InputStream json(InputStream part) {
        return new FilterInputStream(part) {
            private long left = maxJson.toBytes();

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int size = super.read(bytes, offset, length);
                left -= Math.max(0, size);
                if (left < 0) {
                    throw fault(Refusal.Code.TOO_LARGE, pastJsonLimit());
                }
                return size;
            }
        };
    }

    private String pastJsonLimit() {
        return "The JSON body is past the limit of " + maxJson.toBytes()
                + " bytes (jumble.request.max-json-size). Split a batch, send regions or peaks as a file, or upload a long text with PUT.";
    }

    /** What is wrong with a body is no fault of one query in it. */
    private static Refusal fault(Refusal.Code code, String detail) {
        return new Refusal(code, detail).of(Refusal.Scope.REQUEST);
    }

    /** Every way in which a body can fail is the client's doing, and comes out as a refusal. */
    private final class Body extends InputStream {
        private final HttpServletRequest request;
        private final long limit;
        private final String pastLimit;
        private final IntConsumer arrived;
        private long received;
        private long waitedNanos;

        Body(HttpServletRequest request, long limit, String pastLimit, IntConsumer arrived) {
            if (request.getContentLengthLong() > limit) {
                throw fault(Refusal.Code.TOO_LARGE, pastLimit);
            }
            this.request = request;
            this.limit = limit;
            this.pastLimit = pastLimit;
            this.arrived = arrived;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            long began = System.nanoTime();
            int size;
            try {
                size = request.getInputStream().read(bytes, offset, length);
            } catch (IOException e) {
                throw fault(
                        Refusal.Code.INVALID_REQUEST,
                        "The body broke off or stalled after " + received
                                + " bytes. Nothing was changed; send it again.");
            }
            waitedNanos += System.nanoTime() - began;
            received += Math.max(0, size);
            if (received > limit) {
                throw fault(Refusal.Code.TOO_LARGE, pastLimit);
            }
            if (size > 0 && waitedNanos > graceNanos + received * NANOS_PER_BYTE_AT_LEAST_RATE) {
                throw fault(
                        Refusal.Code.INVALID_REQUEST,
                        "The body is arriving at under 1 kB a second. Nothing was changed; send it again, faster.");
            }
            if (size > 0) {
                arrived.accept(size);
            }
            return size;
        }
    }
}
