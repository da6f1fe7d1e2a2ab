package dev.jumble.web.tomcat;

import dev.jumble.limits.Gate;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/** One client's connection: what it holds, and how long it has kept the service waiting. */
public final class Connection {
    /** Bytes make up for waiting at 64 kB a second, so a client that trickles falls behind as a silent one does. */
    private static final long NANOS_PER_BYTE = 1_000_000_000 / 65_536;

    enum Wait {
        NONE,
        TO_READ,
        TO_WRITE
    }

    /** How a connection stood at one moment. */
    record Standing(
            Connection connection,
            Wait waiting,
            long lagNanos,
            long requestBytes,
            boolean inRequest,
            @Nullable Gate gate) {}

    private final SocketChannel socket;
    private final SocketWrapperBase<?> wrapper;
    private Wait waiting = Wait.TO_READ;
    private long waitingSince = System.nanoTime();
    private long lagNanos;
    private long requestBytes;
    private boolean inRequest;
    private boolean cut;
    private @Nullable Gate gate;

    Connection(SocketChannel socket, SocketWrapperBase<?> wrapper) {
        this.wrapper = wrapper;
        this.socket = socket;
    }

    /** Notes a read or a write, which has to wait if it moved nothing, and returns its bytes. */
    synchronized int moved(int bytes, Wait otherwise) {
        long now = System.nanoTime();
        lagNanos = Math.max(0, lagAt(now) - bytes * NANOS_PER_BYTE);
        waiting = bytes == 0 ? otherwise : Wait.NONE;
        waitingSince = now;
        requestBytes += bytes;
        return bytes;
    }

    /** The time between requests is not held against the next. */
    public synchronized void beginRequest() {
        lagNanos = 0;
    }

    synchronized void takeThread() {
        moved(0, Wait.NONE);
        inRequest = true;
    }

    /** Headers that are not whole yet need no thread to wait for the rest, but they keep their request's buffers. */
    synchronized void leaveThread(boolean amidHeaders) {
        moved(0, Wait.TO_READ);
        inRequest = amidHeaders;
        requestBytes = 0;
    }

    /** Notes the gate at which its request holds a place, if any. */
    synchronized void hold(@Nullable Gate held) {
        gate = held;
    }

    /** Reads ahead into Tomcat's own buffer, so a following request is not lost. Only for a time when no handler is reading. */
    synchronized boolean hasHungUp() {
        try {
            wrapper.isReadyForRead();
            return false;
        } catch (IOException ended) {
            return true;
        } finally {
            waiting = Wait.NONE;
        }
    }

    synchronized Standing standing() {
        return new Standing(this, waiting, lagAt(System.nanoTime()), requestBytes, inRequest, gate);
    }

    private long lagAt(long now) {
        return waiting == Wait.NONE ? lagNanos : lagNanos + now - waitingSince;
    }

    /**
     * Makes the read or the write that is waiting fail, and returns whether that is news. Unlike closing the socket, this
     * wakes the thread that waits.
     */
    synchronized boolean cutOff() {
        if (waiting == Wait.NONE) {
            return false;
        }
        try {
            if (waiting == Wait.TO_READ) {
                socket.shutdownInput();
            } else {
                socket.shutdownOutput();
            }
        } catch (IOException closedAlready) {
            // It holds nothing any more.
        }
        boolean first = !cut;
        cut = true;
        return first;
    }
}
