package org.tightframe.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tightframe.app.fixture.Cli;
import org.tightframe.app.fixture.Postgres;
import org.tightframe.app.fixture.Wait;
import org.tightframe.connectors.kafka.Topic;
import org.tightframe.connectors.store.Ingest;
import org.tightframe.connectors.store.Store;

class PostgresStoreIT extends StoreContract {
    private static Postgres server;

    @BeforeAll
    static void startServer() {
        server = new Postgres();
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @Override
    String newDatabase() throws SQLException {
        return server.newDatabase() + "?user=" + Postgres.USER + "&password=" + Postgres.PASSWORD;
    }

    @Override
    String refusal() {
        return "ALTER TABLE results ADD CHECK (id <> 'poison')";
    }

    @Test
    void catchesUpAfterTheDatabaseWasDown() throws SQLException {
        try (Ingest ingest = new Ingest(database(), kafka, said::add)) {
            publish(Topic.RESULTS, ramp(10));
            awaitNoLag();
            server.stop();
            try {
                publish(Topic.RESULTS, ramp(20));
                Wait.until("it says so", () -> ingest.state().contains("not being written"));
                Store.open(database()).close();
            } finally {
                server.start();
            }
            Wait.until("it is written again", () -> ingest.state().equals("running"));
            Wait.until(
                    "all are there", () -> sql("SELECT count(*) FROM results").equals(List.of("30")));
        }
        assertThat(said.toString())
                .contains("will catch up", "being written again")
                .doesNotContain(Postgres.PASSWORD);
    }

    @Test
    void twoWritersStoreEachRecordOnce() throws SQLException {
        publish(Topic.RESULTS, ramp(5000));
        try (Ingest other = new Ingest(database(), kafka, said::add)) {
            catchUp();
        }
        assertThat(sql("SELECT count(*) FROM results UNION SELECT results FROM experiments"))
                .containsExactly("5000");
        assertThat(said).isEmpty();
    }

    @Test
    void noMessageHoldsAPassword() {
        String secret = "hunter2";
        assertThat(Cli.run("export", "--database", server.url(), "--database-user", "x", "--database-password", secret)
                        .expect(3)
                        .err())
                .contains("--database-password")
                .doesNotContain(secret);
        for (String wrong : List.of(
                server.url() + "?user=x&password=" + secret,
                server.url() + ";password=" + secret,
                server.url().replace("//", "//x:" + secret + "@"),
                server.url().replace("//", "//x:" + secret + "?@"),
                server.url().replace("jdbc:", "") + "?password=" + secret)) {
            Cli export = Cli.run("export", "--database", wrong);
            assertThat(export.code()).isIn(2, 3);
            assertThat(export.err()).contains("--database").doesNotContain(secret);
        }
    }
}
