package org.tightframe.connectors.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tightframe.core.setup.Finding;

/** Opens files and folders of candidates. */
public final class CandidateFiles {
    private static final List<String> ENDINGS = List.of(".json", ".jsonl", ".ndjson");

    private CandidateFiles() {}

    /** The candidate files directly in a folder, by name. */
    public static List<Path> in(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(CandidateFiles::isCandidateFile).sorted().toList();
        }
    }

    /** The endings of the files that {@link #in} takes, for messages. */
    public static String endings() {
        return String.join(", ", ENDINGS);
    }

    private static boolean isCandidateFile(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return !name.startsWith(".") && ENDINGS.stream().anyMatch(name::endsWith) && !Files.isDirectory(file);
    }

    public static Drafts open(Path file) {
        String name = file.getFileName().toString();
        try {
            return new JsonDrafts(Files.newInputStream(file), name);
        } catch (IOException e) {
            return Drafts.of(List.of(Draft.failed(name, unreadable(file.toString(), e))));
        }
    }

    static Finding unreadable(String name, IOException e) {
        String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new Finding(
                "unreadable", "", "Could not read " + name + " (" + cause + "). Check the file and try again.");
    }
}
