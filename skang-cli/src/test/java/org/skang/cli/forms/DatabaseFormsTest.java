package org.skang.cli.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skang.widget.lua.Application;
import org.skang.widget.lua.FormTests;

/** Form tests that need a database. */
class DatabaseFormsTest {
    private static final Path SAMPLE = Path.of("../samples/orders");

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(printed, true, UTF_8);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "src/test/resources/forms/columns_test.lua",
                "src/test/resources/forms/searching_test.lua",
                "src/test/resources/forms/database_test.lua",
                "src/test/resources/forms/designer_test.lua",
                "src/test/resources/forms/drafts_test.lua",
                "src/test/resources/forms/links_test.lua",
                "src/test/resources/forms/notations_test.lua",
                "src/test/resources/forms/offers_test.lua",
                "src/test/resources/forms/history_test.lua",
                "src/test/resources/forms/random_test.lua",
                "src/test/resources/forms/rights_test.lua",
                "src/test/resources/forms/row_commands_test.lua",
                "src/test/resources/forms/saving_test.lua",
                "src/test/resources/forms/team_test.lua",
                "../samples/orders/orders_test.lua"
            })
    void passes(Path file) {
        int status = FormTests.run(List.of(file), false, out, out);

        assertThat(status).as(printed.toString(UTF_8)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgres", "mariadb"})
    void passesOnAServer(String engine) {
        String variable = "SKANG_TEST_" + engine.toUpperCase(Locale.ROOT);
        assumeTrue(System.getenv(variable) != null, variable + " is not set");

        passes(Path.of("src/test/resources/forms", engine + "_test.lua"));
    }

    @Test
    void theTourEntersAnOrderAndDrawsIt(@TempDir Path folder) throws IOException {
        Path picture = folder.resolve("tour.png");

        int status = Application.run(SAMPLE.resolve("tour.lua"), List.of(picture.toString()), null, false, out, out);

        assertThat(printed.toString(UTF_8)).contains("Refused: Quantity must be at least 1", "3 lines, total 103.00");
        assertThat(status).isZero();
        assertThat(ImageIO.read(picture.toFile()).getWidth()).isGreaterThan(1000);
    }

    @Test
    void theSampleMakesItsDatabaseOnceAndFindsItAgain(@TempDir Path folder) {
        for (int run = 0; run < 2; run++) {
            Path picture = folder.resolve(run + ".png");

            assertThat(Application.run(SAMPLE.resolve("orders.lua"), List.of(), picture, false, out, out))
                    .isZero();
            assertThat(picture).isNotEmptyFile();
        }
        assertThat(printed.toString(UTF_8)).isEmpty();
    }
}
