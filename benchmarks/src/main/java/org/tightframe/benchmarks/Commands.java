package org.tightframe.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tightframe.avro.Bounds;
import org.tightframe.avro.Result;
import org.tightframe.connectors.kafka.CandidateValues;

/** The commands from outside: how they start, how they use a second core, and how they grow with their input. */
final class Commands {
    private static final String QUBIT_SWEEP = """
            {"parameters": {"p": {"from": 0, "to": 1, "steps": %d}, "g": {"from": 0, "to": 1, "steps": 1000}},
             "candidate": {"states": {"family": "bb84"}, "povm": {"family": "prettyGood"}, "solve": ["minError"],
               "channel": [{"family": "depolarizing", "strength": "$p"}, {"family": "amplitudeDamping", "strength": "$g"}]}}
            """;
    private static final String SOLVER_SWEEP = """
            {"parameters": {"p": {"from": 0, "to": 0.5, "steps": 36000}},
             "candidate": {"states": {"family": "randomMixed", "dimension": 8, "symbols": 16}, "solve": ["minError", "minimax"],
               "channel": {"family": "depolarizing", "strength": "$p"}}}
            """;

    private final Workspace workspace;

    Commands(Workspace workspace) {
        this.workspace = workspace;
    }

    /** A sweep of this many thousand qubit points. */
    static Path qubitSweep(Workspace workspace, int thousands) throws IOException {
        return Files.writeString(workspace.file("qubits.json"), QUBIT_SWEEP.formatted(thousands));
    }

    private Launch.Outcome run(Object... arguments) throws Exception {
        try (Launch launch = workspace.launch(arguments)) {
            return launch.finish();
        }
    }

    void start() throws Exception {
        Markdown.table("From the command to its exit, median of three", "command", "time", "peak memory");
        Path examples = workspace.root().resolve("examples");
        Path large = Workload.write(workspace.file("large.jsonl"), Workload.of(64, 16, 1), 1);
        Bounds bounds = ((Result) CandidateValues.read(Files.readAllBytes(large))
                        .named("", Instant.EPOCH)
                        .evaluate()
                        .record())
                .getOptima()
                .getMinError();
        if (!bounds.getConverged()) {
            throw new IllegalStateException("minError did not converge at n = 64");
        }
        median("`evaluate examples/bb84.json`", "evaluate", examples.resolve("bb84.json"));
        median("`run examples/`", "run", examples);
        median("`evaluate`, minError at n = 64, m = 16, mixed states", "evaluate", large);
    }

    private void median(String name, Object... arguments) throws Exception {
        List<Launch.Outcome> runs = new ArrayList<>(List.of(run(arguments), run(arguments), run(arguments)));
        runs.sort(Comparator.comparingDouble(Launch.Outcome::seconds));
        Markdown.row(
                name,
                Markdown.time(runs.get(1).seconds()),
                Markdown.memory(runs.get(1).peakBytes()));
    }

    void cores() throws Exception {
        Markdown.table(
                "minError and minimax at n = 8, m = 16, on one core and on two",
                "command",
                "one",
                "two",
                "faster by",
                "with the start");
        Path file = Workload.write(workspace.file("dear.jsonl"), Workload.standard(8), 8000);
        Path sweep = Files.writeString(workspace.file("dear.json"), SOLVER_SWEEP);
        // The JIT compiler takes a core for the first seconds, which only the run on one thread has to spare.
        cores("evaluate", "--threads", "--solve=minError,minimax", file, file, file, file);
        cores("sweep", "--parallelism", sweep);
    }

    private void cores(String command, String flag, Object... input) throws Exception {
        Launch.Outcome one = runOn(1, command, flag, input);
        Launch.Outcome two = runOn(2, command, flag, input);
        Markdown.row(
                "`" + command + " " + flag + "`",
                Markdown.rate(one.steadyRate()),
                Markdown.rate(two.steadyRate()),
                Markdown.times(two.steadyRate() / one.steadyRate()),
                Markdown.times(one.seconds() / two.seconds()));
    }

    private Launch.Outcome runOn(int cores, String command, String flag, Object... input) throws Exception {
        return run(Stream.concat(Stream.of(command, flag, cores, "--format", "jsonl"), Stream.of(input))
                .toArray());
    }

    void growth() throws Exception {
        Markdown.table(
                "Qubit candidates with minError, printed as JSON Lines",
                "command",
                "100,000",
                "1,000,000",
                "time grows by",
                "peak memory");
        Path few = Workload.write(workspace.file("few.jsonl"), Workload.standard(2), 100_000);
        Path many = Workload.write(workspace.file("many.jsonl"), Workload.standard(2), 1_000_000);
        for (String command : List.of("evaluate", "run")) {
            growth(command, run(command, "--format", "jsonl", few), run(command, "--format", "jsonl", many));
        }
        growth(
                "sweep",
                run("sweep", "--format", "jsonl", qubitSweep(workspace, 100)),
                run("sweep", "--format", "jsonl", qubitSweep(workspace, 1000)));
        try (Launch up =
                workspace.launch("up", "--data-dir", workspace.file("data"), "--kafka-port", 0, "--services", "none")) {
            String address = up.awaitReady().bootstrap();
            report("submit", run("submit", "--bootstrap", address, few), run("submit", "--bootstrap", address, many));
        }
    }

    private static void growth(String command, Launch.Outcome few, Launch.Outcome many) {
        if (few.lines() != 100_000 || many.lines() != 1_000_000) {
            throw new IllegalStateException(command + " printed " + few.lines() + " and " + many.lines() + " lines");
        }
        report(command, few, many);
    }

    private static void report(String command, Launch.Outcome few, Launch.Outcome many) {
        Markdown.row(
                "`" + command + "`",
                Markdown.time(few.seconds()),
                Markdown.time(many.seconds()),
                Markdown.times(many.seconds() / few.seconds()),
                Markdown.memory(few.peakBytes()) + ", then " + Markdown.memory(many.peakBytes()));
    }
}
