package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.WriteException;
import org.skang.transfer.TransferOptions;

/** What a sync that makes its tables carries besides the rows. */
class TableCopiesTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "H2, POSTGRES",
        "H2, SQLITE",
        "POSTGRES, MARIADB",
        "POSTGRES, SQLITE",
        "POSTGRES, H2",
        "MARIADB, H2",
        "MARIADB, POSTGRES",
        "SQLITE, POSTGRES",
        "SQLITE, MARIADB",
        "H2, H2",
        "SQLITE, SQLITE",
        "POSTGRES, POSTGRES",
        "MARIADB, MARIADB"
    })
    void checksDefaultsAndIndexesAreCarried(Engine from, Engine to) {
        copy(from, """
                create table part (id {id}, code varchar(9), low int, high bigint, kind varchar(5) default 'a',
                  made {datetime} default current_timestamp, born date default (current_date),
                  constraint ordered check (low <= high and high <> -7), check (length(trim(code)) > 1),
                  check (kind not in ('x', 'it''s')), check (born > '2000-01-01'), check (code not like 'z%'));
                create index by_code on part (code, low desc);
                create table piece (id int primary key, part_id int, foreign key (part_id) references part (id) on update cascade);
                insert into part (code, low, high) values ('ab', 1, 2); insert into piece values (1, 1)""", to, target -> {
            assertThat(notes).isEmpty();
            for (String change : List.of(
                    "low = 3",
                    "low = -9, high = -7",
                    "code = 'a '",
                    "code = 'zz'",
                    "kind = 'it''s'",
                    "born = '1999-01-01'")) {
                assertRefused(target, "update part set " + change);
            }
            target.execute("insert into part (code) values ('cd'); update part set id = 9 where id = 1");
            assertThat(target.value("select count(*) from part where made is not null and kind = 'a'"))
                    .isEqualTo(2L);
            assertThat(target.table("part").read().get(0).get("born")).isInstanceOf(LocalDate.class);
            assertThat(target.value("select part_id from piece")).isEqualTo(9L);
            target.execute("drop index by_code" + (to == Engine.MARIADB ? " on part" : ""));
        });
    }

    @ParameterizedTest
    @EnumSource
    void postgresTypesAndIndexesGoAnywhere(Engine to) {
        copy(Engine.POSTGRES, """
                create type mood as enum ('sad', 'glad'); create domain age as int check (value >= 0);
                create table town (code text primary key);
                create table pal (id serial primary key, mood mood default 'sad', age age, tags text[], token uuid default gen_random_uuid(),
                  town text not null references town on delete set null, mail text check (mail ~ '@'), gone boolean, words tsvector,
                  twice int generated always as (age * 2) stored, seen timestamptz default now());
                create unique index live on pal (lower(mail)) where not gone;
                create index by_words on pal using gin (words); create index by_both on pal (mail, town);
                comment on table pal is 'Friends'; comment on column pal.age is 'It''s years';
                insert into town values ('Oslo'), ('oslo'), ('oslo '), (repeat('x', 400));
                insert into pal (age, tags, town, mail, gone) values (4, '{a,b}', 'Oslo', 'a@b', false), (5, null, 'oslo', 'A@b', true),
                  (6, null, 'oslo', repeat('@', 2000), false)""", to, target -> {
            assertRefused(target, "update pal set mood = 'odd'");
            assertRefused(target, "update pal set age = -1");
            assertRefused(target, "update pal set town = 'Rome'");
            target.execute("insert into pal (town) values ('Oslo')");
            assertThat(target.value("select count(seen) + count(distinct token) + count(mood) from pal"))
                    .isEqualTo(12L);
            if (to == Engine.POSTGRES || to == Engine.SQLITE) {
                assertRefused(target, "update pal set gone = false");
            } else {
                assertThat(notes).contains("Unique rules left out: pal (live)");
            }
            if (to == Engine.POSTGRES) {
                assertThat(notes).isEmpty();
                assertThat(target.value(
                                "select concat_ws(' ', pg_typeof(mood), pg_typeof(age), tags[2], twice, obj_description('pal'::regclass),"
                                        + " col_description('pal'::regclass, 3)) from pal where id = 1"))
                        .isEqualTo("mood age b 8 Friends It's years");
            } else {
                assertThat(notes)
                        .contains(
                                "Checks left out: pal (pal_mail_check)",
                                "Indexes left out: pal (by_words)",
                                "Values copied without their formula: pal (twice)");
                assertThat(notes.contains("Comments left out: pal, pal (age)")).isEqualTo(to == Engine.SQLITE);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void mariaDbTypesAndNamesGoAnywhere(Engine to) {
        copy(Engine.MARIADB, """
                create table a (id int unsigned auto_increment primary key, n bigint unsigned, size enum('s', 'l'), flags set('x', 'y'),
                  made year, body text comment 'Words', stamp timestamp not null default current_timestamp on update current_timestamp,
                  key b (n), key same (body(9)), constraint sane check (made > 1950)) comment 'First';
                create table b (id int primary key, a_id int unsigned, code char(3) collate latin1_bin, unique key same (code),
                  constraint sane check (id > a_id), foreign key (a_id) references a (id), key %s (id, code));
                insert into a (n, size, flags, made, body) values (18446744073709551615, 's', 'x,y', 1999, 'hi'); insert into b values (2, 1, 'abc')""".formatted("i".repeat(64)), to, target -> {
            assertThat(notes).noneMatch(note -> note.matches("(Index|Unique|Check|Foreign).*"));
            assertRefused(target, "update a set n = -1");
            assertRefused(target, "update b set id = 1");
            assertRefused(target, "insert into b values (3, 1, 'abc')");
            if (to == Engine.MARIADB) {
                assertThat(notes).isEmpty();
                assertThat(target.value(
                                        "select group_concat(column_type, extra, column_comment, table_comment) from information_schema.columns join information_schema.tables using (table_schema, table_name) where table_schema = database()")
                                .toString())
                        .contains("set('x','y')", "year(4)", "on update current_timestamp", "WordsFirst");
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void sqliteValuesMayExceedTheirTypes(Engine to) {
        copy(Engine.SQLITE, """
                create table a (id integer primary key autoincrement, code varchar(2), price decimal(4,2), other, odd "fancy thing",
                  done boolean check (done in (0, 1)), made text default (datetime('now')), drawn int default (random()));
                create unique index by_code on a (code);
                create table b (id int primary key, code text references a (code)) without rowid;
                insert into a (code, price, other, odd, done) values ('long', 1.125, 'x', 'y', 1); insert into b values (1, 'long')""", to, target -> {
            assertThat(notes).contains("Made wider, to hold all the values: a (code: \"long\"), a (price: 1.125)");
            assertThat(notes.contains("Defaults left out: a (drawn)")).isEqualTo(to != Engine.SQLITE);
            assertThat(notes).noneMatch(note -> note.matches("(Check|Foreign).*"));
            target.execute("insert into a (code) values ('new')");
            assertThat(target.value("select made from a where code = 'new'").toString())
                    .matches("[-\\d]{10} [:\\d]{8}");
        });
    }

    @Test
    void aRowThatIsTooWideGetsUnlimitedText() {
        String columns = IntStream.range(0, 20)
                .mapToObj(i -> "c" + i + " varchar(1000) default 'x'")
                .collect(Collectors.joining(", "));
        copy(
                Engine.H2,
                "create table wide (id {id}, " + columns + "); insert into wide (id) values (1)",
                Engine.MARIADB,
                target -> {
                    assertThat(notes).singleElement().asString().startsWith("Given the nearest type");
                    target.execute("insert into wide () values ()");
                    assertThat(target.value("select c19 from wide where id = 2"))
                            .isEqualTo("x");
                });
    }

    @Test
    void aKeyThatIsTooLongStaysUnique() {
        copy(
                Engine.H2,
                "create table page (url varchar primary key); insert into page values (repeat('x', 900))",
                Engine.MARIADB,
                target -> {
                    assertThat(notes).contains("Primary keys made as unique indexes: page");
                    assertRefused(target, "insert into page values (repeat('x', 900))");
                });
    }

    @Test
    void aCheckThatTheRowsBreakInTheTargetIsLeftOut() {
        copy(
                Engine.SQLITE,
                "create table a (code text constraint starts check (code like 'a%')); insert into a values ('Ab')",
                Engine.H2,
                target -> assertThat(notes).containsExactly("Checks left out: a (starts)"));
    }

    @Test
    void h2DomainsAreCarried() {
        copy(Engine.H2, """
                create domain age as int default 1 check (value >= 0); create domain adult as age check (value >= 18);
                create table a (id uuid default random_uuid() primary key, years adult, size enum('s', 'l'), twice int generated always as (years * 2));
                insert into a (years, size) values (20, 'l')""", Engine.H2, target -> {
            assertThat(notes).isEmpty();
            assertRefused(target, "update a set years = 17");
            assertThat(target.value("select twice from a")).isEqualTo(40L);
        });
    }

    private void copy(Engine from, String schema, Engine to, Consumer<Database> check) {
        try (Sandbox first = from.open(folder);
                Sandbox second = to.open(folder)) {
            Database source = first.open(schema);
            Database target = second.open();
            List<String> tables =
                    source.tables().stream().filter(name -> !name.contains(".")).toList();
            new Transfer()
                    .sync(
                            source,
                            target,
                            tables,
                            new TransferOptions()
                                    .set(TransferOptions.Flag.CREATE, true)
                                    .notes(notes::add));
            assertThat(new Transfer()
                            .sync(source, target, tables, new TransferOptions().notes(note -> {}))
                            .values())
                    .allMatch(outcome -> outcome.inserted() + outcome.updated() == 0 && outcome.unchanged() > 0);
            check.accept(target);
        }
    }

    private static void assertRefused(Database target, String sql) {
        assertThatThrownBy(() -> target.execute(sql), sql).isInstanceOf(WriteException.class);
    }
}
