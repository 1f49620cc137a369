package org.tightframe.app.fault;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tightframe.app.embedded.Broker;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.log.Logs;

/** A Kafka broker in a JVM of its own, which can be killed and started again. */
public final class BrokerProcess implements AutoCloseable {
    private final Path folder;
    private final int port;
    private final List<String> settings;
    private Child child;

    /** @param settings broker settings, as name=value */
    BrokerProcess(Path folder, int port, String... settings) {
        this.folder = folder;
        this.port = port;
        this.settings = List.of(settings);
        start();
    }

    public static void main(String[] args) throws InterruptedException {
        Logs.to(Path.of(args[0], "broker.log"));
        Map<String, String> settings = Stream.of(args)
                .skip(2)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        new Broker(Path.of(args[0], "kafka"), Integer.parseInt(args[1]), settings);
        System.out.println("started");
        Thread.currentThread().join();
    }

    void start() {
        List<String> command = Child.java(Child.CLASS_PATH, BrokerProcess.class.getName(), folder, port);
        command.addAll(settings);
        child = new Child(folder.resolve("broker.out"), Map.of(), command);
        child.awaitOutput("^started");
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    void kill() {
        child.kill();
    }

    @Override
    public void close() {
        kill();
    }
}
