package dev.jumble.web.tomcat;

import dev.jumble.web.tomcat.Connection.Wait;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.NioEndpoint;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.apache.tomcat.util.net.SecureNioChannel;
import org.apache.tomcat.util.net.SocketBufferHandler;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketProcessorBase;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP, with a {@link Connection} that is told of each read and write. Only the socket sees them all: headers,
 * the body that is dropped after a refusal and a response's last bytes move where no filter does.
 */
public final class WatchedProtocol extends Http11NioProtocol {
    private static final ThreadLocal<Connection> SERVED = new ThreadLocal<>();

    public WatchedProtocol() {
        super(new Endpoint());
    }

    /** The connection that this thread is serving. */
    public static @Nullable Connection served() {
        return SERVED.get();
    }

    List<Connection.Standing> standings() {
        List<Connection.Standing> standings = new ArrayList<>();
        for (SocketWrapperBase<NioChannel> socket : getEndpoint().getConnections()) {
            Connection connection = connectionOf(socket);
            if (connection != null) {
                standings.add(connection.standing());
            }
        }
        return standings;
    }

    private static @Nullable Connection connectionOf(SocketWrapperBase<NioChannel> socket) {
        return socket.getSocket() instanceof Watched watched ? watched.connection() : null;
    }

    private static final class Endpoint extends NioEndpoint {
        @Override
        protected NioChannel createChannel(SocketBufferHandler buffers) {
            return isSSLEnabled() ? new Secure(buffers, this) : new Plain(buffers);
        }

        /** A client whose bytes are waiting for a thread is not the one that is slow. */
        @Override
        public boolean processSocket(SocketWrapperBase<NioChannel> socket, SocketEvent event, boolean dispatch) {
            if (event == SocketEvent.OPEN_READ && socket.getSocket() instanceof Watched watched) {
                watched.moved(0, Wait.NONE);
            }
            return super.processSocket(socket, event, dispatch);
        }

        @Override
        protected SocketProcessorBase<NioChannel> createSocketProcessor(
                SocketWrapperBase<NioChannel> socket, SocketEvent first) {
            return new SocketProcessor(socket, first) {
                @Override
                protected void doRun() {
                    SocketWrapperBase<NioChannel> served = socketWrapper;
                    Connection connection = connectionOf(served);
                    if (connection == null) {
                        super.doRun();
                        return;
                    }
                    SERVED.set(connection);
                    connection.takeThread();
                    try {
                        super.doRun();
                    } finally {
                        connection.leaveThread(served.getCurrentProcessor() != null);
                        SERVED.remove();
                    }
                }
            };
        }
    }

    /** A channel. Tomcat uses it for one socket after another, and resets it before each. */
    private interface Watched {
        @Nullable
        Connection connection();

        default int moved(int bytes, Wait otherwise) {
            Connection connection = connection();
            return connection == null ? bytes : connection.moved(bytes, otherwise);
        }
    }

    private static final class Plain extends NioChannel implements Watched {
        private volatile @Nullable Connection connection;

        Plain(SocketBufferHandler buffers) {
            super(buffers);
        }

        @Override
        public @Nullable Connection connection() {
            return connection;
        }

        @Override
        public void reset(SocketChannel socket, NioSocketWrapper wrapper) throws IOException {
            super.reset(socket, wrapper);
            connection = new Connection(socket, wrapper);
        }

        @Override
        public int read(ByteBuffer bytes) throws IOException {
            return moved(super.read(bytes), Wait.TO_READ);
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            return moved(super.write(bytes), bytes.hasRemaining() ? Wait.TO_WRITE : Wait.NONE);
        }
    }

    private static final class Secure extends SecureNioChannel implements Watched {
        private volatile @Nullable Connection connection;

        Secure(SocketBufferHandler buffers, NioEndpoint endpoint) {
            super(buffers, endpoint);
        }

        @Override
        public @Nullable Connection connection() {
            return connection;
        }

        @Override
        public void reset(SocketChannel socket, NioSocketWrapper wrapper) throws IOException {
            super.reset(socket, wrapper);
            connection = new Connection(socket, wrapper);
        }

        @Override
        public int read(ByteBuffer bytes) throws IOException {
            return moved(super.read(bytes), Wait.TO_READ);
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            return moved(
                    super.write(bytes), bytes.hasRemaining() || getOutboundRemaining() > 0 ? Wait.TO_WRITE : Wait.NONE);
        }
    }
}
