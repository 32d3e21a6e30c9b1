package org.skang.module;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.thing.Parent;
import org.skang.thing.Rule;
import org.skang.value.IsoText;
import org.skang.value.Type;

class OptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --low -3            | low        | -3
            -l=4                | low        | 4
            --kiln.low 2 file   | low        | 2
            --low 50 --high 60  | low        | 50
            --low 1 -- --low 2  | low        | 1
            --dry-run file      | dry_run    | true
            --dry_run off       | dry_run    | false
            --no-dry-run        | dry_run    | false
            --door.note=a=b     | door.note  | a=b
            --door.note -l      | door.note  | -l
            """)
    void takes(String line, String path, String value) {
        assertThat(IsoText.of(configure(line).get(path))).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --low           | --low needs a value
            --low --high 3  | --low needs a value
            --low 1.5       | --low: Low must be a whole number
            --low 50        | --low: Low is above high
            --dry-run=maybe | --dry-run: Dry run must be yes or no
            --no-low        | unknown option --no-low; did you mean --low?
            --temperature=1 | unknown option --temperature; see --help
            """)
    void refuses(String line, String message) {
        assertThatThrownBy(() -> configure(line))
                .isInstanceOf(UsageException.class)
                .hasMessage(message);
    }

    private Parent configure(String line) {
        Parent kiln = new Parent("kiln");
        kiln.declare("low,l", Type.INTEGER)
                .rule((stuff, in, low) ->
                        (Long) low > (Long) in.get("high") ? new Rule.Refusal("Low is above high") : null);
        kiln.declare("high", Type.INTEGER).set("default", 10);
        kiln.declare("dry_run", Type.BOOLEAN);
        kiln.declare("door", Type.TABLE).declare("note", Type.STRING);
        try (Modules modules = new Modules(List.of(line.split(" ", -1)), folder)) {
            modules.configure(kiln, folder);
            modules.checkOptions();
        }
        return kiln;
    }
}
