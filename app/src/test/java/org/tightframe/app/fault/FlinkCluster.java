package org.tightframe.app.fault;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tightframe.app.embedded.Ports;
import org.tightframe.app.fixture.Child;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Wait;

/**
 * A standalone Flink cluster of separate processes on loopback. They have Flink's own jars and nothing else, so the job
 * jar must bring all that it needs.
 */
final class FlinkCluster implements AutoCloseable {
    static final Path JOB_JAR = Cli.ROOT.resolve("jobs/target/tightframe-flink.jar");

    private static final Pattern FLINKS_JARS = Pattern.compile(
            "(flink-(?!connector-kafka)|slf4j-|commons-(lang3|text|io|cli|math3|collections|compress)-"
                    + "|snakeyaml-engine|kryo|objenesis|minlog|reflectasm|javassist|snappy-java|lz4-java|jsr305|async-profiler).*");
    private static final String CLASS_PATH = Stream.of(Child.CLASS_PATH.split(File.pathSeparator))
            .filter(jar ->
                    FLINKS_JARS.matcher(Path.of(jar).getFileName().toString()).matches())
            .collect(Collectors.joining(File.pathSeparator));

    /** Flink's own start scripts pass this. */
    private static final String OPENS = "--add-opens=java.base/java.util=ALL-UNNAMED";

    private final Path folder;
    private final int restPort = Ports.free();
    private final HttpClient http = HttpClient.newHttpClient();
    private final List<Child> children = new ArrayList<>();

    FlinkCluster(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("config.yaml"), """
                jobmanager.rpc.address: 127.0.0.1
                jobmanager.rpc.port: %d
                jobmanager.bind-host: 127.0.0.1
                rest.address: 127.0.0.1
                rest.bind-address: 127.0.0.1
                rest.port: %d
                io.tmp.dirs: %s
                web.tmpdir: %3$s
                taskmanager.host: 127.0.0.1
                taskmanager.bind-host: 127.0.0.1
                taskmanager.numberOfTaskSlots: 5
                taskmanager.load-balance.mode: SLOTS
                taskmanager.cpu.cores: 1
                taskmanager.memory.framework.heap.size: 128m
                taskmanager.memory.framework.off-heap.size: 128m
                taskmanager.memory.task.heap.size: 768m
                taskmanager.memory.task.off-heap.size: 0m
                taskmanager.memory.managed.size: 16m
                taskmanager.memory.network.min: 64m
                taskmanager.memory.network.max: 64m
                taskmanager.memory.jvm-metaspace.size: 256m
                taskmanager.memory.jvm-overhead.min: 192m
                taskmanager.memory.jvm-overhead.max: 192m
                cluster.registration.error-delay: 500
                heartbeat.interval: 1s
                metrics.fetcher.update-interval: 500ms
                restart-strategy.type: fixed-delay
                restart-strategy.fixed-delay.attempts: 1000
                restart-strategy.fixed-delay.delay: 1s
                execution.checkpointing.dir: %s
                execution.checkpointing.savepoint-dir: %s
                """.formatted(
                        Ports.free(),
                        restPort,
                        folder,
                        folder.resolve("checkpoints").toUri(),
                        folder.resolve("savepoints").toUri()));
        Files.writeString(
                folder.resolve("logging.properties"), "handlers=java.util.logging.ConsoleHandler\n.level=INFO\n");
    }

    Child startSession() {
        return start("org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", folder);
    }

    /** A JobManager that runs one job, as the Kubernetes operator starts it. */
    void startApplication(Object... jobArguments) {
        List<Object> arguments = new ArrayList<>(List.of("--configDir", folder, "--jars", JOB_JAR.toUri()));
        arguments.addAll(List.of("-D", "user.artifacts.base-dir=" + folder));
        arguments.addAll(List.of(jobArguments));
        start("org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint", arguments.toArray());
    }

    Child startTaskManager() {
        return start("org.apache.flink.runtime.taskexecutor.TaskManagerRunner", "--configDir", folder);
    }

    /** A TaskManager registers first, and reports its five slots afterwards. */
    void awaitTaskManagers(int count) {
        Wait.until(
                count + " TaskManagers offer their slots",
                () -> get("/overview").path("slots-total").asInt() == 5 * count);
    }

    /** Waits until the job's latest checkpoint is one that was begun after this call, which shows every task at work. */
    void awaitCheckpoint(String job) {
        long now = System.currentTimeMillis();
        Wait.until(
                "job " + job + " completes a checkpoint",
                () -> get("/jobs/" + job + "/checkpoints")
                                .at("/latest/completed/trigger_timestamp")
                                .asLong()
                        > now);
    }

    String restAddress() {
        return "127.0.0.1:" + restPort;
    }

    /** Writes a `flink` script for this cluster, and returns the folder that holds it. */
    Path commandFolder() throws IOException {
        Path script = Files.createDirectories(folder.resolve("bin")).resolve("flink");
        String java = Child.java(
                        CLASS_PATH,
                        OPENS,
                        "-Djava.util.logging.config.class=java.lang.Object",
                        "org.apache.flink.client.cli.CliFrontend")
                .stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        Files.writeString(script, "#!/bin/sh\nFLINK_CONF_DIR='" + folder + "' exec " + java + " \"$@\"\n");
        script.toFile().setExecutable(true);
        return script.getParent();
    }

    /** Runs the `flink` command, and returns it once it has ended. */
    Child flink(Object... arguments) {
        Child client = start("org.apache.flink.client.cli.CliFrontend", arguments);
        client.awaitExit();
        return client;
    }

    /** `flink run -d`; returns the job's id. */
    String run(List<Object> flinkOptions, Object... jobArguments) {
        List<Object> arguments = new ArrayList<>(List.of("run", "-d"));
        arguments.addAll(flinkOptions);
        arguments.add(JOB_JAR);
        arguments.addAll(List.of(jobArguments));
        return flink(arguments.toArray()).awaitOutput("JobID (\\w{32})").group(1);
    }

    /** `flink stop`, which a job refuses while it recovers; returns the savepoint's address. */
    String stopWithSavepoint(String job) {
        awaitCheckpoint(job);
        return flink("stop", job)
                .awaitOutput("Savepoint completed. Path: (\\S+)")
                .group(1);
    }

    /** An answer of the REST API; an empty one while the JobManager is not there. */
    JsonNode get(String path) throws InterruptedException {
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + restPort + path))
                    .build();
            return Cli.parse(
                    http.send(request, HttpResponse.BodyHandlers.ofString()).body());
        } catch (IOException e) {
            return Cli.parse("{}");
        }
    }

    private Child start(String main, Object... arguments) {
        List<String> command = Child.java(
                CLASS_PATH,
                "-Djava.util.logging.config.file=" + folder.resolve("logging.properties"),
                "-Djava.io.tmpdir=" + folder,
                OPENS,
                main);
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        String name = main.substring(main.lastIndexOf('.') + 1) + "-" + children.size() + ".out";
        Child child = new Child(folder.resolve(name), Map.of("FLINK_CONF_DIR", folder.toString()), command);
        children.add(child);
        return child;
    }

    @Override
    public void close() {
        children.forEach(Child::kill);
    }
}
