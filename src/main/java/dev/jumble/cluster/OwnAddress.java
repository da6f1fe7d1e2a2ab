package dev.jumble.cluster;

import dev.jumble.settings.JumbleProperties;
import dev.jumble.settings.StartupRefusal;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Chooses where a member listens for the others. That is a loopback address only if the whole cluster is on loopback.
 *
 * @param resolver a host's addresses, or none if it is unknown, as a container is before it starts
 * @param isLocal whether an address is one of this machine's
 */
record OwnAddress(Function<String, List<InetAddress>> resolver, Predicate<InetAddress> isLocal) {
    static OwnAddress onThisMachine() {
        return new OwnAddress(OwnAddress::resolve, OwnAddress::isOfThisMachine);
    }

    String choose(JumbleProperties.Cluster cluster) {
        List<String> hosts = cluster.address().isBlank() ? ownEntries(cluster) : List.of(cluster.address());
        String first = hosts.get(0);
        List<String> elsewhere = cluster.members().stream()
                .filter(member -> !isLoopback(hostOf(member)))
                .toList();
        if (elsewhere.isEmpty() || !isLoopback(first)) {
            return first;
        }
        return hosts.stream()
                .flatMap(host -> resolver.apply(host).stream())
                .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
                .filter(isLocal)
                .map(InetAddress::getHostAddress)
                .findFirst()
                .orElseThrow(() -> new StartupRefusal(
                        "This member would listen on " + first + ", which is the loopback address "
                                + resolver.apply(first).get(0).getHostAddress() + " here, so " + elsewhere.get(0)
                                + " could not reach it.",
                        "Set jumble.cluster.address to this machine's address on the members' network, list the"
                                + " members by address in jumble.cluster.members, or correct the name in /etc/hosts."));
    }

    private List<String> ownEntries(JumbleProperties.Cluster cluster) {
        List<String> hosts = cluster.members().stream()
                .filter(member -> member.endsWith(":" + cluster.port()))
                .map(OwnAddress::hostOf)
                .filter(host -> resolvesTo(host, isLocal))
                .toList();
        if (hosts.isEmpty()) {
            throw new StartupRefusal(
                    "No entry of jumble.cluster.members is an address of this machine with port " + cluster.port()
                            + ".",
                    "List every member as host:port, this one too, or set jumble.cluster.port and jumble.cluster.address.");
        }
        return hosts;
    }

    private static String hostOf(String member) {
        return member.replaceFirst(":\\d+$", "");
    }

    private boolean isLoopback(String host) {
        return resolvesTo(host, InetAddress::isLoopbackAddress);
    }

    /** Hazelcast takes a name's first address. */
    private boolean resolvesTo(String host, Predicate<InetAddress> kind) {
        return resolver.apply(host).stream().limit(1).anyMatch(kind);
    }

    private static List<InetAddress> resolve(String host) {
        try {
            return List.of(InetAddress.getAllByName(host));
        } catch (UnknownHostException unknownYet) {
            return List.of();
        }
    }

    private static boolean isOfThisMachine(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            return false;
        }
    }
}
