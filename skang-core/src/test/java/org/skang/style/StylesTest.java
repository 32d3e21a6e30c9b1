package org.skang.style;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skang.live.Reports;
import org.skang.thing.Computation;
import org.skang.thing.Parent;
import org.skang.thing.Stuff;
import org.skang.value.Type;

class StylesTest {
    @Test
    void aFailingStyleIsReportedOnceAndLeavesTheOthers() {
        Parent row = new Parent();
        row.stuff().set("style", Map.of("background", "#fc0"));
        Stuff field = row.declare("total", Type.DECIMAL).set("style", (Computation) any -> "loud");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        for (int i = 0; i < 3; i++) {
            assertThat(Reports.printingTo(new PrintStream(errors, true, UTF_8), () -> Styles.ofCell(row, field)))
                    .isEqualTo(new TextStyle(TextStyle.Look.PLAIN, null, "#fc0", null, null));
        }
        assertThat(errors.toString(UTF_8)).containsOnlyOnce("the style of 'total' failed: 'loud' is not a style");
    }
}
