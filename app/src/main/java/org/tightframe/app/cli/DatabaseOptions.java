package org.tightframe.app.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tightframe.connectors.store.Database;
import picocli.CommandLine.Option;

/** Where the store is. */
final class DatabaseOptions {
    @Option(
            names = "--database",
            paramLabel = "JDBC_URL",
            description =
                    "The store: jdbc:postgresql://HOST:PORT/NAME. Default: SQLite, as store.db in the data folder.")
    @Nullable
    String url;

    @Option(names = "--database-user", paramLabel = "NAME", description = "PostgreSQL's user.")
    @Nullable
    String user;

    @Option(
            names = "--database-password",
            paramLabel = "PASSWORD",
            description = "Its password. TIGHTFRAME_DATABASE_PASSWORD keeps it out of the process list.")
    @Nullable
    String password;

    /** @param create whether a missing SQLite file is made */
    Database database(Path dataDir, boolean create) {
        return url == null ? Database.inFolder(dataDir, create) : Database.at(url, user, password, create);
    }
}
