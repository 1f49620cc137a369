package org.tightframe.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tightframe.app.fixture.Cli;

/** Seeded cases whose figures and optima were computed by an independent program. */
class ConformanceTest {
    private static final Path CASES = Cli.ROOT.resolve("app/src/test/resources/conformance");

    static Stream<Arguments> agrees() throws IOException {
        List<JsonNode> results = Cli.run("evaluate", "--format", "jsonl", CASES.resolve("cases.jsonl"))
                .expect(0)
                .json();
        List<JsonNode> expected = Files.readAllLines(CASES.resolve("cases.expected.jsonl")).stream()
                .map(Cli::parse)
                .toList();
        assertThat(results).hasSameSizeAs(expected);
        return IntStream.range(0, results.size())
                .mapToObj(k -> Arguments.of(expected.get(k).get("id").asText(), expected.get(k), results.get(k)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void agrees(String id, JsonNode expected, JsonNode result) {
        for (Map.Entry<String, JsonNode> figure : expected.properties()) {
            if (!figure.getKey().equals("optima")) {
                compare(figure.getKey(), figure.getValue(), result.path(figure.getKey()));
            }
        }
        for (Map.Entry<String, JsonNode> optimum : expected.path("optima").properties()) {
            boolean coarse = optimum.getKey().equals("maximinPosterior");
            double referenceError = coarse ? 2e-6 : 5e-8;
            double lower = result.at("/optima/" + optimum.getKey() + "/lower").asDouble(Double.NaN);
            double upper = result.at("/optima/" + optimum.getKey() + "/upper").asDouble(Double.NaN);
            assertThat(optimum.getValue().asDouble())
                    .as(optimum.getKey())
                    .isBetween(lower - referenceError, upper + referenceError);
            assertThat(upper - lower).as(optimum.getKey()).isBetween(0.0, coarse ? 1e-6 : 1e-8);
        }
    }

    private static void compare(String path, JsonNode expected, JsonNode found) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            compare(path + "." + field.getKey(), field.getValue(), found.path(field.getKey())));
        } else if (expected.isArray()) {
            assertThat(found.size()).as(path).isEqualTo(expected.size());
            IntStream.range(0, expected.size())
                    .forEach(k -> compare(path + "[" + k + "]", expected.get(k), found.path(k)));
        } else if (expected.isNumber() && found.isNumber()) {
            assertThat(found.asDouble()).as(path).isCloseTo(expected.asDouble(), within(1e-9));
        } else {
            assertThat(found.toString()).as(path).isEqualTo(expected.toString());
        }
    }
}
