package org.skang.squeal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skang.lua.ScriptHost;

class DatabasesTest {
    @Test
    void namedRowsComeBeforeMembersThatWereAddedLater(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("names.lua"), """
                local db = require('squeal').database 'names.sqlite'
                db:execute 'create table t (id integer primary key)'
                print(db:backup(), db.Backup, db.Export)
                print(db:getTable('backup', 't') == db.backup, db:read('export', 'select * from t') == db.export)
                print(pcall(db.getTable, db, 'tables', 't'))
                db:read('views', 'select * from t')
                print(#db:views())
                """);
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, UTF_8);
        try (ScriptHost host = new ScriptHost(out, out, List.of())) {
            Databases.of(host).define("backup", args -> "method");
            Databases.of(host).define("export", args -> "method");
            host.run(script);
        }
        assertThat(printed.toString(UTF_8))
                .containsSubsequence("method\tnil\tnil", "true\ttrue", "false", "rows cannot be called 'tables'", "0");
    }
}
