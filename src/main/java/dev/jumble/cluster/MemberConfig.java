package dev.jumble.cluster;

import com.hazelcast.config.Config;
import com.hazelcast.config.ExecutorConfig;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import dev.jumble.settings.JumbleProperties;
import dev.jumble.store.TextStore;

/** Hazelcast's settings for one member. */
final class MemberConfig {
    static final String CALLS = "jumble-calls";

    /** Names a process in the storage directory, for as long as it lives, which a member's UUID does not when a split heals. */
    static final String TENANT = "jumble.tenant";

    /** Members that speak different protocols keep apart. Only those with a majority of their own take changes. */
    private static final int PROTOCOL = 3;

    private static final int MOST_CALLS = 256;

    private MemberConfig() {}

    static int majority(JumbleProperties.Cluster cluster) {
        return cluster.members().size() / 2 + 1;
    }

    /** Only processes on one directory have its identity, so only they can join each other. */
    static Config of(JumbleProperties.Cluster cluster, TextStore store, RemoteCall.Factory calls) {
        Config config = new Config().setClusterName("jumble-" + PROTOCOL + "-" + store.identity());
        config.getMemberAttributeConfig().setAttribute(TENANT, store.tenant());
        config.setProperty("hazelcast.logging.type", "slf4j")
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.shutdownhook.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty(
                        "hazelcast.local.localAddress",
                        OwnAddress.onThisMachine().choose(cluster))
                .setProperty("hazelcast.heartbeat.interval.seconds", "1")
                .setProperty("hazelcast.max.no.heartbeat.seconds", "15")
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.merge.first.run.delay.seconds", "5")
                .setProperty("hazelcast.merge.next.run.delay.seconds", "5")
                .setProperty("hazelcast.graceful.shutdown.max.wait", "10");
        // On the plain network configuration, a connection to a paused member keeps an IO thread spinning,
        // which starves the other connections (hazelcast/hazelcast#26473). An endpoint for members does not.
        JoinConfig join = config.getAdvancedNetworkConfig()
                .setEnabled(true)
                .setMemberEndpointConfig(new ServerSocketEndpointConfig()
                        .setPort(cluster.port())
                        .setPortAutoIncrement(false)
                        .setReuseAddress(true))
                .getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true).setMembers(cluster.members()).setConnectionTimeoutSeconds(3);

        config.addExecutorConfig(new ExecutorConfig(CALLS, MOST_CALLS).setQueueCapacity(MOST_CALLS));
        config.getSerializationConfig()
                .addDataSerializableFactory(RemoteCall.FACTORY_ID, calls)
                .setJavaSerializationFilterConfig(onlyHazelcastsOwn());
        config.getSerializationConfig().getCompactSerializationConfig().setZeroConfigFilter(onlyHazelcastsOwn());
        return config;
    }

    /** Members send each other their exceptions and a few plain values by Java serialization. Nothing else may come so. */
    private static JavaSerializationFilterConfig onlyHazelcastsOwn() {
        JavaSerializationFilterConfig filter = new JavaSerializationFilterConfig().setDefaultsDisabled(true);
        filter.getWhitelist()
                .addPrefixes("com.hazelcast.", "[")
                .addPackages("java.lang", "java.util", "java.util.concurrent");
        return filter;
    }
}
