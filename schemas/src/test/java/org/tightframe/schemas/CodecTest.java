package org.tightframe.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.junit.jupiter.api.Test;
import org.tightframe.avro.Candidate;
import org.tightframe.avro.ComplexArray;

class CodecTest {
    private static final Candidate CANDIDATE = Candidate.newBuilder()
            .setId("ψ")
            .setLabels(Map.of("bench", "3"))
            .setTimestamp(Instant.parse("2026-01-02T03:04:05.123456Z"))
            .setPriors(List.of(0.1, 0.9))
            .setStates(List.of(new ComplexArray(List.of(2), List.of(0.6, 0.0), List.of(0.0, 0.8))))
            .setDecisions(Arrays.asList(1, null, 0))
            .setCounts(List.of(List.of(1.5, 2.0)))
            .build();

    @Test
    void doublesSurviveWithEveryBit() {
        Candidate read = Codec.CANDIDATE.decode(Codec.CANDIDATE.encode(CANDIDATE));

        assertThat(read.getPriors()).containsExactly(0.1, 0.9);
        assertThat(read).hasToString(CANDIDATE.toString());
    }

    @Test
    void writesWhatAvrosOwnEncoderWrites() throws IOException {
        assertThat(ByteBuffer.wrap(Codec.CANDIDATE.encode(CANDIDATE))).isEqualTo(CANDIDATE.toByteBuffer());
    }

    @Test
    void theFrozenSchemaAloneReadsARecord() throws IOException {
        var released = Releases.of(Candidate.getClassSchema());
        GenericRecord read = new BinaryMessageDecoder<GenericRecord>(
                        GenericData.get(), released.get(released.size() - 1))
                .decode(Codec.CANDIDATE.encode(CANDIDATE));

        assertThat(read.get("id")).hasToString("ψ");
    }

    @Test
    void aLengthThatLiesIsRefusedBeforeAnythingIsAllocated() {
        byte[] bytes = Arrays.copyOf(Codec.CANDIDATE.encode(CANDIDATE), 16);
        System.arraycopy(HexFormat.of().parseHex("02f0ffffff0f"), 0, bytes, 10, 6);

        assertThatThrownBy(() -> Codec.CANDIDATE.decode(bytes))
                .isInstanceOf(MalformedRecordException.class)
                .hasMessageContaining("\"id\" needs 2147483640 bytes, but 0 are left");
    }

    @Test
    void anotherTypesRecordHasAnUnknownSchema() {
        byte[] bytes = Codec.CANDIDATE.encode(CANDIDATE);

        assertThat(Codec.RESULT.recognizes(bytes)).isFalse();
        assertThat(catchThrowableOfType(MalformedRecordException.class, () -> Codec.RESULT.decode(bytes))
                        .code())
                .isEqualTo("unknown-schema");
    }

    @Property(tries = 5000, seed = "21")
    void damagedBytesGiveARecordOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = Codec.CANDIDATE.encode(CANDIDATE);
        byte[] bytes =
                Arrays.copyOf(whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length + 9) : whole.length);
        for (int flips = random.nextInt(4); flips > 0; flips--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        try {
            assertThat(Codec.CANDIDATE.decode(bytes).getExperiment()).isNotNull();
        } catch (MalformedRecordException e) {
            assertThat(e.code()).isIn("not-avro", "unknown-schema", "bad-avro");
        }
    }
}
