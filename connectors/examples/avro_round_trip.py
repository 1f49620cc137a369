"""Sends one candidate and reads its result with nothing but an Avro library and kcat.

    python3 connectors/examples/avro_round_trip.py 127.0.0.1:9092

It shares no code with Tightframe, so its steps are the ones to copy in any other language.
"""

import io
import json
import re
import struct
import subprocess
import sys
import tempfile
import time
import uuid
from datetime import datetime, timezone
from pathlib import Path
from typing import Any, Iterator

import avro.io
import avro.schema

RELEASED = Path(__file__).resolve().parents[2] / "schemas" / "released"


def header(schema: Any) -> bytes:
    """C3 01, then the CRC-64-AVRO fingerprint of the schema's canonical form, little-endian."""
    # The specification wants "string" where Avro 1.11 for Python leaves {"type":"string"}.
    canonical = re.sub(r'\{"type":("\w+")\}', r"\1", schema.canonical_form)
    crc = polynomial = 0xC15D213AA4D7A795
    for byte in canonical.encode():
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (polynomial if crc & 1 else 0)
    return b"\xc3\x01" + struct.pack("<Q", crc)


def load(name: str) -> Any:
    return avro.schema.parse((RELEASED / name).read_text(encoding="utf-8"))


def vector(*entries: complex) -> dict[str, Any]:
    return {"shape": [len(entries)], "re": [z.real for z in entries], "im": [z.imag for z in entries]}


def matrix(*rows: list[complex]) -> dict[str, Any]:
    """Entries go row by row."""
    return {**vector(*(z for row in rows for z in row)), "shape": [len(rows), len(rows[0])]}


def send(bootstrap: str, fields: dict[str, Any]) -> None:
    schema = load("candidate-1.avsc")
    candidate = {field.name: field.default for field in schema.fields} | fields
    value = io.BytesIO()
    value.write(header(schema))
    avro.io.DatumWriter(schema).write(candidate, avro.io.BinaryEncoder(value))
    # kcat would split standard input at every newline byte, but sends a named file as one message.
    with tempfile.NamedTemporaryFile() as file:
        file.write(value.getvalue())
        file.flush()
        subprocess.run(["kcat", "-P", "-b", bootstrap, "-t", "tightframe.candidates", file.name], check=True)


def results(bootstrap: str) -> Iterator[Any]:
    """The committed results so far, each read with the schema that its header names."""
    schemas = {header(schema): schema for schema in (load(path.name) for path in RELEASED.glob("result-*.avsc"))}
    command = ["kcat", "-C", "-b", bootstrap, "-t", "tightframe.results", "-e", "-q", "-f", "%R%s"]
    values = io.BytesIO(subprocess.check_output([*command, "-X", "isolation.level=read_committed"]))
    while length := values.read(4):
        value = io.BytesIO(values.read(struct.unpack(">i", length)[0]))
        yield avro.io.DatumReader(schemas[value.read(10)]).read(avro.io.BinaryDecoder(value))


def main(bootstrap: str) -> None:
    name = f"from-avro-{uuid.uuid4()}"
    send(bootstrap, {
        "id": name,
        "timestamp": datetime(2026, 3, 1, 9, 30, tzinfo=timezone.utc),
        "priors": [0.7, 0.3],
        "states": [vector(0.6, 0.8j), vector(0.6, -0.8j)],
        "povm": [matrix([0.5, -0.5j], [0.5j, 0.5]), matrix([0.5, 0.5j], [-0.5j, 0.5])],
    })
    deadline = time.monotonic() + 180
    while time.monotonic() < deadline:
        for result in results(bootstrap):
            if result["id"] == name:
                print(json.dumps({key: result[key] for key in ("id", "timestamp", "pd", "pdCeiling")}, default=str))
                return
        time.sleep(0.5)
    sys.exit("No result came. Is the evaluate job running?")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092")
