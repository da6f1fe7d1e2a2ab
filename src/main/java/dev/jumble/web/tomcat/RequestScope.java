package dev.jumble.web.tomcat;

import dev.jumble.limits.Lease;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.limits.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.apache.coyote.CloseNowException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Gives each request a lease that lasts until its response is written, or it is refused. It also claims the body before anything can ask
 * for a parameter, since Tomcat would then eat a body that curl has labelled a form.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class RequestScope extends OncePerRequestFilter {
    private static final Logger LOG = LoggerFactory.getLogger(RequestScope.class);
    private static final String LEASE = Lease.class.getName();

    private final MemoryBudget budget;

    RequestScope(MemoryBudget budget) {
        this.budget = budget;
    }

    public static Lease leaseOf(HttpServletRequest request) {
        return (Lease) Objects.requireNonNull(request.getAttribute(LEASE));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Connection connection = WatchedProtocol.served();
        if (connection != null) {
            connection.beginRequest();
        }
        request.getInputStream();
        try (Lease lease = budget.lease()) {
            request.setAttribute(LEASE, lease);
            chain.doFilter(request, response);
        } catch (ServletException failure) {
            if (response.isCommitted() && failure.getCause() instanceof Refusal refusal) {
                // Tomcat cuts the connection, so the client cannot take the body for whole, and logs no error.
                LOG.info("{}", refusal.detail());
                throw new CloseNowException(refusal);
            }
            throw failure;
        }
    }
}
