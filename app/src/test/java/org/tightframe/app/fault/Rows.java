package org.tightframe.app.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.tightframe.app.fixture.Load;
import org.tightframe.app.fixture.Service;
import org.tightframe.app.fixture.Wait;

/** Reads the store with plain SQL, as a user's own tools would. */
final class Rows {
    private Rows() {}

    static String sqlite(Service service) {
        return "jdbc:sqlite:" + service.data().resolve("store.db");
    }

    static List<String> column(String url, String query) {
        List<String> values = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(url);
                ResultSet rows = connection.createStatement().executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        } catch (SQLException e) {
            throw new AssertionError(query, e);
        }
        return values;
    }

    /** Requires that the load has one answer for each candidate, and that the store has one row for each answer. */
    static void verify(Load load, String url) {
        List<String> answers = load.verify().stream().sorted().toList();
        List<String> rows = new ArrayList<>();
        Wait.until("the store has caught up", () -> {
            rows.clear();
            rows.addAll(
                    column(
                            url,
                            "select id from results where experiment = 'load' union all select id from rejections where experiment = 'load'"));
            return new HashSet<>(rows).containsAll(answers);
        });
        Collections.sort(rows);
        assertThat(rows.equals(answers))
                .as("%d rows match %d answers", rows.size(), answers.size())
                .isTrue();
    }
}
