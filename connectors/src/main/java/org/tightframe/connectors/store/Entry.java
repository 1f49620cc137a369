package org.tightframe.connectors.store;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.tightframe.avro.Rejection;
import org.tightframe.avro.Result;
import org.tightframe.avro.Source;
import org.tightframe.connectors.kafka.Ticket;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.record.Answer;
import org.tightframe.core.setup.Finding;
import org.tightframe.schemas.Codec;
import org.tightframe.schemas.MalformedRecordException;

/**
 * A Kafka record on its way to a table.
 *
 * @param bytes the record in Avro's single-object encoding
 * @param topicId the identity of the topic that {@code origin} came from
 */
record Entry<T extends SpecificRecordBase>(
        Table<T> table, T record, byte[] bytes, String topicId, ConsumerRecord<byte[], byte[]> origin) {

    /** Whatever the bytes are, they get a row: as a rejection, if they are nothing that this topic should carry. */
    static Entry<?> of(Topic topic, String topicId, ConsumerRecord<byte[], byte[]> origin) {
        byte[] bytes = valueOf(origin);
        Table<?> table = switch (topic) {
            case RESULTS -> Table.RESULTS;
            case SUMMARIES -> Table.SWEEPS.codec().recognizes(bytes) ? Table.SWEEPS : Table.SUMMARIES;
            case ALERTS -> Table.ALERTS;
            default -> Table.REJECTIONS;
        };
        try {
            return decoded(table, bytes, topicId, origin);
        } catch (MalformedRecordException e) {
            return rejected(e.code(), requireNonNull(e.getMessage()), topicId, origin);
        } catch (RuntimeException e) {
            return rejected("bad-avro", "It cannot be read (" + e + "). Check the producer.", topicId, origin);
        }
    }

    private static <T extends SpecificRecordBase> Entry<T> decoded(
            Table<T> table, byte[] bytes, String topicId, ConsumerRecord<byte[], byte[]> origin) {
        return new Entry<>(table, table.codec().decode(bytes), bytes, topicId, origin);
    }

    /** What is stored in its place when the database refuses it. The text is ASCII, which every encoding has. */
    Entry<Rejection> refused(String cause) {
        return rejected(
                "refused-by-database",
                "The database refused it (" + cause.replaceAll("[^ -~]", "?") + "). It is kept here as the original.",
                topicId,
                origin);
    }

    private static Entry<Rejection> rejected(
            String code, String message, String topicId, ConsumerRecord<byte[], byte[]> origin) {
        String place = origin.partition() + "@" + origin.offset();
        Rejection rejection = Answer.Rejected.of(
                        place,
                        null,
                        Plain.time(Instant.ofEpochMilli(origin.timestamp())),
                        List.of(new Finding(code, "", "Record " + place + " of " + origin.topic() + ": " + message)))
                .record();
        rejection.setSource(new Source(origin.topic(), origin.partition(), origin.offset()));
        rejection.setOriginal(ByteBuffer.wrap(valueOf(origin)));
        rejection.setOriginalSize(valueOf(origin).length);
        return new Entry<>(Table.REJECTIONS, rejection, Codec.REJECTION.encode(rejection), topicId, origin);
    }

    private static byte[] valueOf(ConsumerRecord<byte[], byte[]> origin) {
        return Objects.requireNonNullElse(origin.value(), new byte[0]);
    }

    long micros() {
        return table.micros(record);
    }

    /** Whether it is a result of an experiment, and no point of a sweep. */
    boolean isLiveResult() {
        return record instanceof Result result && result.getSweep() == null;
    }

    /** Sets the parameters of {@link Table#insert}. */
    void bind(PreparedStatement insert, long seq, boolean sqlite) throws SQLException {
        int index = 0;
        for (Column<T> column : table.columns()) {
            column.bind(insert, ++index, record, sqlite);
        }
        insert.setLong(++index, seq);
        insert.setLong(++index, micros());
        insert.setBytes(++index, bytes);
        if (table.holdsAnswers()) {
            // A sweep's points are found by their run, and need no second index.
            Ticket ticket = record.get("sweep") == null ? Ticket.in(origin.headers()) : null;
            insert.setString(++index, ticket == null ? null : ticket.batch().toString());
            insert.setObject(++index, ticket == null ? null : ticket.number(), Types.BIGINT);
            insert.setString(++index, topicId);
            insert.setInt(++index, origin.partition());
            insert.setLong(++index, origin.offset());
        }
    }
}
