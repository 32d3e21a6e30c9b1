package org.skang.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.skang.benchmarks.probe.Figures;
import org.skang.widget.lua.Application;

/** Holds the round trips that a window makes to PostgreSQL, apart from logins and the pool's checks. */
class DistantTripsTest {
    @Test
    void openingMovingAndSavingTakeFewRoundTrips() {
        String url = System.getenv("SKANG_TEST_POSTGRES");
        assumeTrue(url != null, "SKANG_TEST_POSTGRES is not set");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, UTF_8);
        String schema = "t" + UUID.randomUUID().toString().replace("-", "");

        int status =
                Application.run(Path.of("scripts/trips.lua"), List.of(url, schema, "0", "0"), null, false, out, out);

        assertThat(status).as(printed.toString(UTF_8)).isZero();
        Map<String, Double> figures = new HashMap<>();
        printed.toString(UTF_8).lines().forEach(line -> Figures.read(line, figures::put));
        assertThat(figures.get("open.queries"))
                .as("two to connect, seven for the catalog and seven for rows")
                .isBetween(1.0, 16.0);
        assertThat(figures.get("next.queries"))
                .as("the lines, and their products")
                .isEqualTo(2);
        assertThat(figures.get("save.queries")).as("lock, write and commit").isEqualTo(3);
    }
}
