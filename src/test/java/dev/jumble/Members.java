package dev.jumble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The places of a cluster's members on loopback, over one storage directory. It kills those that it started when it closes. */
public final class Members implements AutoCloseable {
    private final Path folder;
    private final List<String> command;
    private final List<Integer> ports;
    private final List<ServiceProcess> started = new ArrayList<>();

    public Members(Path folder, int size, String... jvmOptions) {
        this.folder = folder;
        command = ServiceProcess.java(jvmOptions);
        ports = Stream.generate(ServiceProcess::freePort).limit(size).toList();
    }

    public String address(int member) {
        return "127.0.0.1:" + ports.get(member);
    }

    /** Starts a member, and waits until it is ready. */
    public ServiceProcess start(int member, String... settings) {
        Stream<String> cluster = Stream.of(
                "jumble.cluster.port=" + ports.get(member),
                "jumble.cluster.members="
                        + IntStream.range(0, ports.size())
                                .mapToObj(this::address)
                                .collect(Collectors.joining(",")));
        ServiceProcess process = ServiceProcess.launch(
                new ProcessBuilder(command).directory(folder.toFile()),
                Stream.concat(cluster, Stream.of(settings)).toArray(String[]::new));
        started.add(process);
        return process.awaitReady();
    }

    /** Waits until a member sees so many members, which between them hold so many texts. */
    public static void awaitSettled(Client member, int members, int texts) {
        Client.eventually(members + " members hold " + texts + " texts", () -> {
            Client.Reply reply = member.get("/v1/cluster");
            List<JsonNode> held = reply.status() == 200 ? reply.json().findValues("texts") : List.of();
            return held.size() == members
                    && held.stream().mapToInt(JsonNode::asInt).sum() == texts;
        });
    }

    @Override
    public void close() {
        started.forEach(ServiceProcess::kill);
    }
}
