package dev.jumble.web.tomcat;

import dev.jumble.limits.Gate;
import dev.jumble.limits.Lease;
import dev.jumble.settings.JumbleProperties;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * The limits on how many requests of each kind this process has under way. A route takes its place here, which also puts its
 * client under watch: for stalling, and for hanging up while the work goes on.
 */
@Component
public record Places(Kind uploads, Kind searches, Kind analyses, Kind waiters) {
    public record Kind(Gate gate) {
        /** Holds a place until the request's lease ends, or refuses the request. */
        public void take(Lease request) {
            gate.enter(request);
            Connection connection = WatchedProtocol.served();
            if (connection != null) {
                connection.hold(gate);
                request.whenEnded(() -> connection.hold(null));
            }
        }

        /** The same for a request whose body has been read, and whose work may stop if its client hangs up. */
        public void takeForWork(Lease request) {
            take(request);
            Connection connection = WatchedProtocol.served();
            if (connection != null) {
                request.watchWith(new Presence(connection, gate));
            }
        }
    }

    @Autowired
    Places(JumbleProperties properties) {
        this(
                kind(properties.upload().concurrent(), "uploads", "upload.concurrent"),
                kind(properties.search().concurrent(), "searches", "search.concurrent"),
                kind(properties.analysis().concurrent(), "analyses", "analysis.concurrent"),
                kind(properties.build().waiters(), "requests waiting for a build", "build.waiters"));
    }

    private static Kind kind(int size, String what, String property) {
        return new Kind(new Gate(size, what, "jumble." + property));
    }
}
