package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.thing.Row;

/** Skang and SQLite's driver agree on what the driver's own numbers mean, in any time zone. */
@Isolated
class SqliteEpochTest {
    private final TimeZone usual = TimeZone.getDefault();

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(usual);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Pacific/Auckland", "America/Los_Angeles"})
    void datesStayOnTheirDay(String zone, @TempDir Path folder) throws SQLException {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        LocalDate day = LocalDate.of(2024, 1, 2);
        LocalDateTime moment = day.atTime(23, 30);
        try (Sandbox sandbox = Engine.SQLITE.open(folder);
                Connection driver = DriverManager.getConnection(sandbox.url())) {
            Database db = sandbox.open("create table d (id integer primary key, day date, at datetime, utc date)");
            try (PreparedStatement insert =
                    driver.prepareStatement("insert into d values (1, ?, ?, unixepoch('2024-01-02') * 1000)")) {
                insert.setDate(1, Date.valueOf(day));
                insert.setTimestamp(2, Timestamp.valueOf(moment));
                insert.execute();
            }
            TableRows rows = db.table("d").readMatching(Map.of("day", day, "at", moment, "utc", day));
            Row row = rows.get(0);
            assertThat(row.get("day")).isEqualTo(day).isEqualTo(row.get("utc"));
            assertThat(row.get("at")).isEqualTo(moment);
            row.set("day", day.plusMonths(6));
            row.set("at", moment.plusMonths(6));
            rows.write();
            try (Statement query = driver.createStatement();
                    ResultSet stored = query.executeQuery("select day, at from d")) {
                assertThat(stored.next()).isTrue();
                assertThat(stored.getTimestamp(1).toLocalDateTime())
                        .isEqualTo(day.plusMonths(6).atStartOfDay());
                assertThat(stored.getTimestamp(2).toLocalDateTime()).isEqualTo(moment.plusMonths(6));
            }
        }
    }
}
