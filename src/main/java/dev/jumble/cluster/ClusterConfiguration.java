package dev.jumble.cluster;

import com.hazelcast.core.Hazelcast;
import dev.jumble.limits.MemoryBudget;
import dev.jumble.node.LocalNode;
import dev.jumble.node.Node;
import dev.jumble.registry.TextRegistry;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.settings.StartupRefusal;
import dev.jumble.store.TextStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import org.springframework.boot.autoconfigure.context.LifecycleProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Primary;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.scheduling.TaskScheduler;

/** Makes this process a member, if members are listed. Otherwise nothing of Hazelcast is loaded. */
@Configuration(proxyBeanMethods = false)
@Conditional(ClusterConfiguration.MembersListed.class)
class ClusterConfiguration {
    static final class MembersListed implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !Binder.get(context.getEnvironment())
                    .bind("jumble.cluster.members", Bindable.listOf(String.class))
                    .orElseGet(List::of)
                    .isEmpty();
        }
    }

    @Bean
    IncomingCalls incomingCalls() {
        return new IncomingCalls();
    }

    @Bean
    RemoteCall.Factory remoteCalls(MemoryBudget budget, IncomingCalls incoming) {
        return new RemoteCall.Factory(budget, incoming);
    }

    /** It depends on all that a call uses, and so ends before any of that is closed. */
    @Bean
    @DependsOn("clusterNode")
    Departure departure(IncomingCalls incoming, LifecycleProperties lifecycle) {
        return new Departure(incoming, lifecycle.getTimeoutPerShutdownPhase());
    }

    @Bean
    PauseWatch pauseWatch() {
        return new PauseWatch(System::nanoTime);
    }

    @Bean(destroyMethod = "cancel")
    ScheduledFuture<?> watchingForPauses(PauseWatch pauses, TaskScheduler chores) {
        return chores.scheduleWithFixedDelay(pauses::tick, PauseWatch.TICK);
    }

    @Bean(initMethod = "checkAtStart")
    LockVisibility lockVisibility(Membership cluster, TextStore store) {
        return new LockVisibility(cluster, store);
    }

    @Bean
    Membership membership(JumbleProperties properties, TextStore store, RemoteCall.Factory calls) {
        if (properties.storage().directory().isBlank()) {
            throw new StartupRefusal(
                    "A cluster needs storage, and jumble.storage.directory is empty.",
                    "Set it to a directory that all members share.");
        }
        return new Membership(
                Hazelcast.newHazelcastInstance(MemberConfig.of(properties.cluster(), store, calls)),
                MemberConfig.majority(properties.cluster()));
    }

    @Bean
    @Primary
    @DependsOn("watchingForPauses")
    Node clusterNode(
            Membership cluster, LocalNode local, RemoteCall.Factory calls, TextStore store, PauseWatch pauses) {
        calls.serve(local);
        return new ClusterNode(cluster, local, calls, store, pauses);
    }

    @Bean(destroyMethod = "cancel")
    ScheduledFuture<?> rebalancing(Membership cluster, TextRegistry texts, TaskScheduler chores) {
        return chores.scheduleWithFixedDelay(new Rebalancer(cluster, texts), Duration.ofMillis(200));
    }

    @Bean
    HealthIndicator clusterHealthIndicator(Membership cluster, LockVisibility locks) {
        return () -> {
            List<String> problems = locks.problems();
            Health.Builder health = (cluster.hasMajority() && problems.isEmpty()
                            ? Health.up()
                            : Health.status("DEGRADED"))
                    .withDetail(
                            "members",
                            cluster.members().stream()
                                    .map(Membership::addressOf)
                                    .toList())
                    .withDetail("majority", cluster.hasMajority())
                    .withDetail("locksVisible", problems.isEmpty());
            return (problems.isEmpty() ? health : health.withDetail("problems", problems)).build();
        };
    }

    @Bean
    MeterBinder clusterMetrics(Membership cluster) {
        return metrics -> Gauge.builder(
                        "jumble.cluster.members", () -> cluster.members().size())
                .description("Members that this one sees")
                .register(metrics);
    }
}
