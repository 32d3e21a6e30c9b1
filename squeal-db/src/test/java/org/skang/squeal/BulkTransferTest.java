package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.transfer.BadValue;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Large imports and syncs take few statements, and store and refuse what small ones do. */
class BulkTransferTest {
    private static final String TYPES = """
            create domain code as varchar(30);
            create table given (id bigint generated always as identity primary key, t text, v code, c char(4), s smallint,
              n numeric, m money, f real, d float8, b boolean, day date, at time, seen timestamp, sent timestamptz,
              photo bytea, u uuid, j json, jb jsonb, ip inet, blank int, unpaid money);
            create table copied (like given including all)""";

    /** Each array has a different length, so that the values meet in many ways. */
    private static final String VALUES = """
            insert into given (t, v, c, s, n, m, f, d, b, day, at, seen, sent, photo, u, j, jb, ip) select
              (array['', 'NULL', null, ' a ', '{a,"b"}', chr(92), chr(92) || '"', chr(10) || chr(13) || chr(9), chr(128512), '?'])[i % 10 + 1],
              (array['null', ',', '}'])[i % 4 + 1], (array['a', 'abcd'])[i % 3 + 1], (array[-32768, 32767])[i % 3 + 1],
              (array[1.500, -0.00000000001, 1e30, 123456789012345678901234567890.123456789])[i % 5 + 1],
              cast((array[-1234.5, 0.01])[i % 3 + 1] as money), (array[0.1, 3.4e38, -1e-30])[i % 4 + 1],
              cast((array['0.1', '1e23', '1.7976931348623157e308', '5e-324', 'NaN', '-Infinity'])[i % 7 + 1] as float8),
              (array[true, false])[i % 3 + 1], cast((array['0001-01-01', '1582-10-10', '9999-12-31'])[i % 4 + 1] as date),
              cast((array['00:00', '23:59:59.999999'])[i % 3 + 1] as time),
              cast((array['0001-01-01 00:00', '2024-03-31 02:30:00.000001'])[i % 3 + 1] as timestamp),
              cast((array['1850-01-01 00:00+05:45', '2024-10-27 02:30:00.5-08'])[i % 3 + 1] as timestamptz),
              decode((array['', '005c227b2cff'])[i % 3 + 1], 'hex'), cast(md5(cast(i as text)) as uuid),
              json_build_object('a"', chr(92), 'b', i), jsonb_build_array(null, '{'), '10.0.0.1/8'
            from generate_series(1, 420) as i""";

    private static final String DIFFERENT = """
            select left(min(concat(x, ' became ', y)), 999) from given x full join copied y on x.id = y.id
            where cast(x as text) is distinct from cast(y as text)""";

    @TempDir
    Path folder;

    private final Transfer transfer = new Transfer();

    @Test
    void valuesOfEveryTypeGoInOneStatement() {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder);
                CountingSource source = new CountingSource(sandbox.url())) {
            Database from = sandbox.open(TYPES, VALUES);
            Database to = Database.open(source);
            List<String> sent =
                    source.during(() -> transfer.sync(from.table("given"), to.table("copied"), new TransferOptions()));
            assertThat(from.value(DIFFERENT)).isNull();
            assertThat(sent)
                    .filteredOn(sql -> sql.startsWith("INSERT"))
                    .singleElement()
                    .asString()
                    .contains("unnest");
        }
    }

    @Test
    void whatNoArrayCanHoldIsStoredAllTheSame() {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder)) {
            Database db = sandbox.open("create type mood as enum ('up', 'down')");
            for (String odd : List.of(
                    "cast('up' as mood)",
                    "array[i, 2]",
                    "case i when 70 then date 'infinity' else date '2024-01-01' end",
                    "case i when 70 then numeric 'NaN' else i end",
                    "repeat('x', case i when 120 then 4100000 else 1 end)")) {
                db.execute("create table given as select i as id, " + odd + " as odd from generate_series(1, 150) as i;"
                        + " alter table given add primary key (id); create table copied (like given including all)");
                transfer.sync(db.table("given"), db.table("copied"), new TransferOptions());
                assertThat(db.value(DIFFERENT)).as(odd).isNull();
                db.execute("drop table given, copied");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachRefusedLineIsNamed(Engine engine) throws IOException {
        try (Sandbox sandbox = engine.open(folder)) {
            Database db = sandbox.open(
                    "create table item (id {id}, n int unique)", "insert into item (n) values (7), (1200)");
            Path file = csv("n", 1500, Integer::toString);
            assertThatThrownBy(() -> transfer.importFile(db, "item", file, new TransferOptions()))
                    .hasMessageContainingAll("line 8", "line 1201");
            assertThat(db.value("select count(*) from item")).isEqualTo(2L);

            Outcome outcome = transfer.importFile(
                    db, "item", file, new TransferOptions().set(TransferOptions.Flag.SKIP_BAD, true));
            assertThat(outcome.problems()).extracting(BadValue::line).containsExactly(8L, 1201L);
            assertThat(db.value("select count(*) from item")).isEqualTo(1500L);
            assertThat(db.value("select count(*) from item a join item b on b.n = a.n + 1 where b.id < a.id"))
                    .isEqualTo(2L);
        }
    }

    @Test
    void aRuleThatIsNewSinceTheTableWasReadIsObeyed() throws IOException {
        try (Sandbox sandbox = Engine.POSTGRES.open(folder)) {
            Database db = sandbox.open("create table item (n int)", "create table log (n int)");
            TableRows items = db.table("item");
            sandbox.open("create rule logged as on insert to item do also insert into log values (new.n)");
            transfer.importFile(items, csv("n", 300, Integer::toString), new TransferOptions());
            assertThat(db.value("select count(*) from item join log using (n)")).isEqualTo(300L);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void keysThatLieCloseAreFoundInOneQuery(Engine engine) throws IOException {
        try (Sandbox sandbox = engine.open(folder);
                CountingSource source = new CountingSource(sandbox.url())) {
            sandbox.open("create table item (id bigint primary key, n int)");
            Database db = Database.open(source);
            TransferOptions byId = new TransferOptions().key(List.of("id"));
            transfer.importFile(db, "item", csv("id,n", 900, i -> (i - 300) + ",0"), byId);
            db.execute("delete from item where id = 3");

            // Every third stored row is in the range, and not in the file.
            Path file = csv("id,n", 600, i -> (600 - i * 3 / 2) + "," + (i % 100 == 0 ? 1 : 0));
            List<String> sent = source.during(() ->
                    assertThat(transfer.importFile(db, "item", file, byId)).isEqualTo(new Outcome(2, 5, 0, 593)));
            assertThat(sent).filteredOn(sql -> sql.contains(" >= ?")).hasSize(1);
            assertThat(db.value("select count(*) from item where n = 1 and id in (450, 300, 150, 0, -150, -300)"))
                    .isEqualTo(6L);

            Path far = csv("id,n", 200, i -> (i % 2 == 0 ? Long.MIN_VALUE + i : Long.MAX_VALUE - i) + ",0");
            transfer.importFile(db, "item", far, byId);
            assertThat(source.during(() -> assertThat(transfer.importFile(db, "item", far, byId))
                            .isEqualTo(new Outcome(0, 0, 0, 200))))
                    .noneMatch(sql -> sql.contains(" >= ?"));
        }
    }

    private Path csv(String header, int rows, IntFunction<String> line) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "rows", ".csv"),
                IntStream.rangeClosed(1, rows).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n")));
    }
}
