package org.tightframe.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tightframe.app.embedded.DataFolder;

/** The checkout that is measured, and a folder for the files of one section. */
record Workspace(Path root, DataFolder scratch) {
    Path file(String name) {
        return scratch.root().resolve(name);
    }

    /** Starts `./tightframe` with these arguments. */
    Launch launch(Object... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(root.resolve("tightframe").toString()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new Launch(command, file("stderr-" + System.nanoTime()));
    }
}
