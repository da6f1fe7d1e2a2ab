package dev.jumble.web.tomcat;

import dev.jumble.limits.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Holds a response to HTTP/1.0 back until it is whole, and sends it with its length. That protocol has no chunks, so a
 * streamed body ends where the connection does, and one that broke off would look complete.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class WholeResponses extends OncePerRequestFilter {
    private static final int MOST_IN_MEMORY = 32 << 10;
    private static final long MOST_BYTES = 1 << 30;
    private static final String WAY_OUT = " Use HTTP/1.1, which is streamed; in nginx, set proxy_http_version 1.1.";

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getProtocol().equals("HTTP/1.0");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Spool body = new Spool();
        try {
            chain.doFilter(request, new HeldBack(response, body));
            // The work is done, so a slow reader need not hold its place or its memory.
            RequestScope.leaseOf(request).close();
            body.sendTo(response);
        } finally {
            body.discard();
        }
    }

    private static final class HeldBack extends HttpServletResponseWrapper {
        private final Spool body;

        HeldBack(HttpServletResponse response, Spool body) {
            super(response);
            this.body = body;
        }

        @Override
        public ServletOutputStream getOutputStream() {
            return body;
        }

        @Override
        public void flushBuffer() {}

        @Override
        public void resetBuffer() {
            super.resetBuffer();
            body.discard();
        }

        @Override
        public void reset() {
            super.reset();
            body.discard();
        }
    }

    /** The latest bytes are in memory, and any before them in a temporary file. */
    private static final class Spool extends ServletOutputStream {
        private final ByteArrayOutputStream latest = new ByteArrayOutputStream();
        private @Nullable FileChannel file;
        private long size;

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            size += length;
            if (size > MOST_BYTES) {
                throw Refusal.tooLarge("A response over HTTP/1.0 may have " + MOST_BYTES + " bytes." + WAY_OUT);
            }
            latest.write(bytes, offset, length);
            if (latest.size() > MOST_IN_MEMORY) {
                moveToFile();
            }
        }

        private void moveToFile() {
            try {
                if (file == null) {
                    file = FileChannel.open(
                            Files.createTempFile("jumble-", ".response"),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
                }
                latest.writeTo(Channels.newOutputStream(file));
                latest.reset();
            } catch (IOException e) {
                throw new Refusal(
                        Refusal.Code.STORAGE_FULL,
                        "The temporary folder cannot hold this response, as HTTP/1.0 needs it to." + WAY_OUT);
            }
        }

        void sendTo(HttpServletResponse response) throws IOException {
            if (size > 0) {
                response.setContentLengthLong(size);
                if (file != null) {
                    Channels.newInputStream(file.position(0)).transferTo(response.getOutputStream());
                }
                if (latest.size() > 0) {
                    latest.writeTo(response.getOutputStream());
                }
            }
        }

        void discard() {
            size = 0;
            latest.reset();
            try {
                if (file != null) {
                    file.close();
                }
            } catch (IOException unwritten) {
                // Its bytes are not wanted.
            }
            file = null;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("No route is asynchronous");
        }
    }
}
