package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to an H2 or SQLite file when its process or its disk fails. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmbeddedFileTest {
    private static final String TABLE = "create table t (id {id}, batch int, filler varchar(4000))";

    /** Writes batches of 50 rows for ever, and prints each batch's number once its write has returned. */
    private static final String WRITER = """
            local db = require('squeal').database{url = arg[1]}
            local rows = db:getTable 't'
            for batch = (db:value 'select max(batch) from t' or 0) + 1, math.huge do
              for _ = 1, 50 do rows:add{batch = batch, filler = ('x'):rep(200)} end
              rows:write()
              print(batch)
              io.stdout:flush()
            end""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void aWriteIsWholeOrAbsentAfterAKill(Engine engine) throws Exception {
        Random random = new Random(7);
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open(TABLE).close();
            for (String signal : List.of("KILL", "KILL", "TERM", "KILL", "KILL", "KILL")) {
                long confirmed = 0;
                try (Child child = new Child(List.of(), folder, WRITER, sandbox.url())) {
                    for (int batches = 1 + random.nextInt(30); batches > 0; batches--) {
                        confirmed = Long.parseLong(child.line());
                    }
                    Thread.sleep(random.nextInt(20));
                    child.signal(signal);
                    for (String line = child.line(); line != null && line.matches("\\d+"); line = child.line()) {
                        confirmed = Long.parseLong(line);
                    }
                    child.process.waitFor();
                }
                try (Database db = sandbox.open()) {
                    long last = (Long) db.value("select max(batch) from t");
                    assertThat(last).isBetween(confirmed, confirmed + 1);
                    assertThat(db.value("select count(*) from t")).isEqualTo(last * 50);
                }
            }
        }
    }

    /** A copy of an open file is what a kill at that moment would leave. */
    @Test
    void everySaveIsRecoverableWhileH2ReusesSpace() throws Exception {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            TableRows rows = sandbox.open(TABLE).table("t");
            Path file = Path.of(sandbox.url().substring("jdbc:h2:".length()) + ".mv.db");
            Random random = new Random(3);
            for (long save = 1; save <= 120; save++) {
                rows.add(Map.of("batch", save, "filler", "x".repeat(random.nextInt(4000))));
                rows.write();
                if (save == 60) {
                    Thread.sleep(1100);
                } else if (save > 60) {
                    Path copy = Files.copy(file, folder.resolve("copy" + save + ".mv.db"));
                    try (Database recovered = Database.open(Address.parse(copy.toString()))) {
                        assertThat(recovered.value("select max(batch) from t")).isEqualTo(save);
                    }
                }
            }
        }
    }

    @Test
    void manySmallSavesReuseAnH2File() throws Exception {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            TableRows rows = sandbox.open(TABLE, "insert into t (batch) values (0)")
                    .table("t")
                    .read();
            Path file = Path.of(sandbox.url().substring("jdbc:h2:".length()) + ".mv.db");
            List<Long> sizes = new ArrayList<>();
            for (int save = 1; save <= 1500; save++) {
                rows.get(0).set("batch", save);
                rows.write();
                if (save % 300 == 0) {
                    sizes.add(Files.size(file));
                    // Space is free again after a second.
                    Thread.sleep(1100);
                }
            }
            assertThat(sizes)
                    .as("each save takes over 8 kB if nothing is reused")
                    .allMatch(size -> size < 600 * 13_000);
        }
    }

    @Test
    void anH2FileThatIsInUseSaysSo() throws Exception {
        try (Sandbox sandbox = Engine.H2.open(folder)) {
            sandbox.open(TABLE).close();
            try (Child child = new Child(List.of(), folder, WRITER, sandbox.url())) {
                assertThat(child.line()).isEqualTo("1");
                assertThatThrownBy(sandbox::open).hasMessageContaining("another program has it open");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void aFullDiskKeepsTheEditsAndTheFile(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open(TABLE, "insert into t (batch) values (0)").close();
            // A limit on the size of files, which the script lifts again, stands in for the disk.
            try (Child child = new Child(List.of("prlimit", "--fsize=3000000:unlimited"), folder, """
                    local rows = require('squeal').database{url = arg[1]}:getTable('t'):read()
                    for i = 1, 1000 do rows:add{batch = i, filler = ('x'):rep(4000)} end
                    print((tostring(select(2, pcall(rows.write, rows))):gsub('\\n', ' ')))
                    os.execute 'prlimit --pid $PPID --fsize=unlimited'
                    print(rows:write())""", sandbox.url())) {
                assertThat(child.line()).contains("the disk may be full");
                assertThat(child.line()).isEqualTo("1000");
                child.process.waitFor();
            }
            assertThat(sandbox.open().value("select count(*) from t")).isEqualTo(1001L);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "SQLITE"})
    void aReadOnlyFileCanBeReadAndSaysWhyItCannotBeSaved(Engine engine) throws Exception {
        try (Sandbox sandbox = engine.open(folder)) {
            sandbox.open(TABLE, "insert into t (batch) values (7)").close();
            Path file;
            try (Stream<Path> files = Files.list(folder)) {
                file = files.findFirst().orElseThrow();
            }
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
            byte[] before = Files.readAllBytes(file);
            List<String> withoutRootsPowers = Files.isWritable(file)
                    ? List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
                    : List.of();
            try (Child child = new Child(withoutRootsPowers, folder, """
                    local rows = require('squeal').database{url = arg[1]}:getTable('t'):read()
                    rows[1].batch = rows[1].batch + 1
                    local _, err = pcall(rows.write, rows)
                    print(err.kind, err.message, rows[1].batch)""", sandbox.url())) {
                assertThat(child.line()).isEqualTo("readOnly\tThe database is read-only\t8");
            }
            assertThat(file).hasBinaryContent(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop.mv.db", "shop.sqlite"})
    void aVisitLeavesTheFileAloneUntilItWrites(String name) throws Exception {
        Path file = folder.resolve(name);
        Address address = Address.parse(file.toString());
        try (Database db = Database.open(address.creating(true))) {
            db.execute("create table t (id int primary key, n int); insert into t values (1, 1)");
        }
        byte[] before = Files.readAllBytes(file);
        try (Database db = Database.open(address)) {
            TableRows rows = db.table("t").read();
            rows.get(0).set("n", 2);
            assertThat(file).hasBinaryContent(before);
            assertThat(rows.write()).isEqualTo(1);
            assertThat(db.value("select n from t")).isEqualTo(2L);
        }
    }
}
