package org.tightframe.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tightframe.avro.Alert;
import org.tightframe.avro.Candidate;
import org.tightframe.avro.Rejection;
import org.tightframe.avro.Result;
import org.tightframe.avro.Sweep;
import org.tightframe.avro.SweepCancellation;
import org.tightframe.avro.SweepSummary;
import org.tightframe.avro.SweepTally;
import org.tightframe.avro.WindowSummary;

class ReleasedSchemasTest {
    /** Every record type that is written to a topic or a checkpoint. */
    static List<Schema> schemas() {
        return List.of(
                Candidate.getClassSchema(), //
                Result.getClassSchema(),
                Alert.getClassSchema(),
                WindowSummary.getClassSchema(),
                Sweep.getClassSchema(),
                SweepCancellation.getClassSchema(),
                SweepSummary.getClassSchema(),
                SweepTally.getClassSchema(),
                Rejection.getClassSchema());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("schemas")
    void theCurrentSchemaIsFrozen(Schema current) throws IOException {
        List<Schema> released = Releases.of(current);
        Path copy = Path.of("target", Releases.fileName(current, released.size() + 1));
        Files.createDirectories(copy.getParent());
        Files.writeString(copy, SchemaFormatter.format("json/pretty", current) + "\n");

        assertThat(released.stream().map(SchemaNormalization::toParsingForm))
                .withFailMessage("%s changed. Add schemas/%s to schemas/released.", current.getName(), copy)
                .contains(SchemaNormalization.toParsingForm(current));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("schemas")
    void theCurrentSchemaReadsEveryReleasedOne(Schema current) {
        assertThat(Releases.of(current))
                .isNotEmpty()
                .allSatisfy(written -> assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, written)
                                .getResult()
                                .getIncompatibilities())
                        .isEmpty());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("schemas")
    void everyFieldIsDocumented(Schema schema) {
        switch (schema.getType()) {
            case RECORD -> {
                assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
                for (Schema.Field field : schema.getFields()) {
                    assertThat(field.doc()).as(field.name()).isNotBlank();
                    everyFieldIsDocumented(field.schema());
                }
            }
            case UNION -> schema.getTypes().forEach(this::everyFieldIsDocumented);
            case ARRAY -> everyFieldIsDocumented(schema.getElementType());
            case MAP -> everyFieldIsDocumented(schema.getValueType());
            default -> {}
        }
    }
}
