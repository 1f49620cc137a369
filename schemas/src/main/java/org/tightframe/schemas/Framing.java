package org.tightframe.schemas;

import org.apache.avro.Schema;

/**
 * Walks an Avro binary value without building it, and checks that every length fits in the bytes that follow. Avro's own
 * reader believes a length, so five bytes could make it allocate gigabytes.
 */
public final class Framing {
    private final byte[] bytes;
    private final int end;
    private final int mostItems;
    private int at;
    private long items;
    private String field = "";

    private Framing(byte[] bytes, int start, int end, int mostItems) {
        this.bytes = bytes;
        this.at = start;
        this.end = end;
        this.mostItems = mostItems;
    }

    /**
     * Checks the value of a non-recursive schema that begins at {@code start}, and returns the index after it.
     *
     * @param mostItems the most list and map entries in all, plain numbers aside
     * @throws MalformedRecordException if the value runs past {@code end} or has too many entries
     */
    public static int check(Schema schema, byte[] bytes, int start, int end, int mostItems) {
        Framing framing = new Framing(bytes, start, end, mostItems);
        framing.value(schema);
        return framing.at;
    }

    private void value(Schema schema) {
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> skip(1);
            case FLOAT -> skip(4);
            case DOUBLE -> skip(8);
            case FIXED -> skip(schema.getFixedSize());
            case INT, LONG -> varint();
            case ENUM -> index(schema.getEnumSymbols().size());
            case STRING, BYTES -> skip(varint());
            case UNION -> value(schema.getTypes().get(index(schema.getTypes().size())));
            case ARRAY -> blocks(schema.getElementType(), false);
            case MAP -> blocks(schema.getValueType(), true);
            case RECORD -> {
                for (Schema.Field member : schema.getFields()) {
                    field = member.name();
                    value(member.schema());
                }
            }
        }
    }

    private void blocks(Schema item, boolean keyed) {
        for (long count = varint(); count != 0; count = varint()) {
            long declared = count < 0 ? varint() : -1;
            int start = at;
            count = Math.abs(count);
            if (count < 0 || count > end - at) {
                throw malformed(
                        "claims " + Long.toUnsignedString(count) + " entries, but " + (end - at) + " bytes are left");
            }
            if (!keyed && item.getType() == Schema.Type.DOUBLE) {
                skip(8 * count);
            } else {
                entries(item, keyed, count);
            }
            if (declared != -1 && declared != at - start) {
                throw malformed("claims a block of " + declared + " bytes, but it has " + (at - start));
            }
        }
    }

    private void entries(Schema item, boolean keyed, long count) {
        items += count;
        if (items > mostItems) {
            throw new MalformedRecordException(
                    "too-large", "The record has more than " + mostItems + " list entries. Send a smaller problem.");
        }
        for (long k = 0; k < count; k++) {
            if (keyed) {
                skip(varint());
            }
            value(item);
        }
    }

    private int index(int choices) {
        long index = varint();
        if (index < 0 || index >= choices) {
            throw malformed("picks alternative " + index + " of " + choices);
        }
        return (int) index;
    }

    private long varint() {
        long zigzag = 0;
        for (int shift = 0; shift < 64; shift += 7) {
            skip(1);
            zigzag |= (bytes[at - 1] & 0x7fL) << shift;
            if (bytes[at - 1] >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw malformed("has an integer that never ends");
    }

    private void skip(long length) {
        if (length < 0 || length > end - at) {
            throw malformed("needs " + length + " bytes, but " + (end - at) + " are left");
        }
        at += (int) length;
    }

    private MalformedRecordException malformed(String what) {
        return new MalformedRecordException(
                "bad-avro",
                "At byte " + at + ", the field \"" + field + "\" " + what
                        + ". The record is cut short, or was not written with the schema that it names. Send it again.");
    }
}
