package org.tightframe.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tightframe.app.fixture.Cli;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.store.Database;
import org.tightframe.connectors.store.Store;

class SqliteStoreIT extends StoreContract {
    @Override
    String newDatabase() {
        return "jdbc:sqlite:" + folder.resolve("store.db");
    }

    @Override
    String refusal() {
        return "CREATE TRIGGER refuse BEFORE INSERT ON results WHEN NEW.id = 'poison' BEGIN SELECT RAISE(ABORT, 'no'); END";
    }

    @Test
    void exportFindsTheStoreOfADataFolderAndNeverMakesOne() throws IOException {
        publish(Topic.RESULTS, ramp(3));
        catchUp();
        assertThat(Cli.run("export", "--data-dir", folder).expect(0).out().lines())
                .hasSize(4);
        Path odd = Files.createDirectory(folder.resolve("a b?#%41"));
        assertThat(Cli.run("export", "--data-dir", odd).expect(2).err()).contains("There is no store at");
        assertThat(odd).isEmptyDirectory();
        Store.open(Database.inFolder(odd, true)).close();
        assertThat(Cli.run("export", "--data-dir", odd).expect(0).err()).contains("The store has no results.");
    }
}
