package dev.jumble.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jumble.settings.JumbleProperties;
import dev.jumble.settings.StartupRefusal;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a made-up machine whose address is 10.0.0.1. */
class OwnAddressTest {
    private static final Map<String, List<String>> HOSTS = Map.of(
            "debian", List.of("127.0.1.1"),
            "localhost", List.of("127.0.0.1", "::1"),
            "both", List.of("127.0.1.1", "fe80::1", "10.0.0.1"),
            "here", List.of("10.0.0.1"),
            "there", List.of("10.0.0.2"),
            "unknown", List.of());

    private static InetAddress literal(String address) {
        try {
            return InetAddress.getByName(address);
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }

    private static String choose(String members, String address) {
        return new OwnAddress(
                        host -> HOSTS.getOrDefault(host, List.of(host)).stream()
                                .map(OwnAddressTest::literal)
                                .toList(),
                        own -> own.isLoopbackAddress() || own.isLinkLocalAddress() || own.equals(literal("10.0.0.1")))
                .choose(new JumbleProperties.Cluster(List.of(members.split(" ")), 5701, address));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            there:5701 here:5701 unknown:5701, '',       here
            10.0.0.2:5701 10.0.0.1:5701,       '',       10.0.0.1
            both:5701 there:5701,              '',       10.0.0.1
            debian:5701 there:5701,            10.0.0.1, 10.0.0.1
            debian:5701 debian:5702,           '',       debian
            127.0.0.1:5702 localhost:5701,     '',       localhost
            [::1]:5701 [::1]:5702,             '',       [::1]
            """)
    void aMemberListensWhereTheOthersCanReachIt(String members, String address, String chosen) {
        assertThat(choose(members, address)).isEqualTo(chosen);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            debian:5701 there:5701,    '',     'loopback address 127.0.1.1 here, so there:5701 could not'
            debian:5701 unknown:5701,  '',     'loopback address 127.0.1.1 here, so unknown:5701 could not'
            here:5701 there:5701,      debian, 'loopback address 127.0.1.1'
            127.0.0.1:5701 there:5701, '',     'loopback address 127.0.0.1'
            here:5702 there:5701,      '',     No entry
            """)
    void orItRefusesToStart(String members, String address, String reason) {
        assertThatThrownBy(() -> choose(members, address))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageContaining(reason);
    }
}
