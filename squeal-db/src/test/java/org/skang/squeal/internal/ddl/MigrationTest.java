package org.skang.squeal.internal.ddl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Engine;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.thing.WriteException;
import org.skang.value.Type;

/** Applying the difference between two models gives the wanted one and keeps the rows. */
class MigrationTest extends SchemaTestBase {
    private static final String SHOP = """
        create table person (id {id}, name varchar(10) not null, city varchar(20) default 'Oslo', age int, code varchar(5),
          constraint one_name unique (name), constraint adult check (age >= 18));
        create table pet (id {id}, owner_id int, name varchar(10),
          constraint pet_owner foreign key (owner_id) references person (id) on delete cascade);
        create index by_city on person (city);
        insert into person (name, city, age, code) values ('Ann', 'Bergen', 30, '12'), ('Bo', null, 40, '7');
        insert into pet (owner_id, name) values (1, 'Rex'), (2, 'Kit')""";

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aModelThatIsAlreadyThereTakesNoStatements(Engine engine) {
        open(engine, SHOP);
        assertThat(db.migrate(db.definitions())).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void changesColumns(Engine engine) {
        open(engine, SHOP);
        TableDefinition person = db.definition("person");
        person = db.changing(person, "name", column -> {
            column.size = 40;
            column.nullable = true;
        });
        person = db.changing(person, "city", column -> column.defaultValue = "O'Hare \\ ;");
        person = db.changing(person, "age", column -> {
            column.nullable = false;
            column.defaultValue = 21L;
        });
        person = db.changing(person, "code", column -> {
            column.type = Type.INTEGER;
            column.size = -1;
        });
        List<Column> columns = new ArrayList<>(person.columns());
        columns.add(db.column("credit", Type.DECIMAL, column -> {
            column.size = 8;
            column.scale = 2;
            column.nullable = false;
            column.defaultValue = new BigDecimal("2.25");
        }));
        columns.add(db.column("seen", Type.DATETIME, column -> column.defaultSql = "CURRENT_TIMESTAMP"));
        db.migrate(person.withColumns(columns));

        assertThat(db.rows(
                        "select id, name, city, age, code + 1, credit from person where seen is not null order by id"))
                .isEqualTo("1 Ann Bergen 30 13 2.25, 2 Bo null 40 8 2.25");
        assertThat(db.rows("select name from pet order by id")).isEqualTo("Rex, Kit");
        Table table = db.table("person");
        assertThat(table.column("name").size).isEqualTo(40);
        assertThat(table.column("code").type).isEqualTo(Type.INTEGER);
        assertThat(table.column("age").nullable).isFalse();
        db.run("insert into person (name) values (null)");
        assertThat(db.rows("select id, city, age from person where name is null"))
                .isEqualTo("3 O'Hare \\ ; 21");
        assertThat(db.definition("person").indexes())
                .extracting(Index::name)
                .containsExactlyInAnyOrderElementsOf(db.fold("one_name", "by_city"));
        db.run("delete from person where id = 1");
        assertThat(db.rows("select name from pet")).isEqualTo("Kit");
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void dropsAColumnWithItsIndexAndCheck(Engine engine) {
        open(engine, SHOP);
        TableDefinition person = db.definition("person");
        db.migrate(person.withColumns(person.columns().stream()
                        .filter(column -> !List.of("age", "name", "city").contains(column.shown))
                        .toList())
                .withChecks(List.of())
                .withIndexes(List.of()));
        assertThat(db.rows("select * from person order by id")).isEqualTo("1 12, 2 7");
        assertThat(db.definition("person").indexes()).isEmpty();
        assertThat(db.definition("person").checks()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void replacesConstraints(Engine engine) {
        open(engine, SHOP);
        TableDefinition person = db.definition("person")
                .withIndexes(List.of(
                        Index.uniqueConstraint(null, db.fold("name", "age")),
                        Index.on(null, List.of(db.fold("code")), true)))
                .withChecks(List.of(new Check(db.fold("adult"), "age >= 25 or city = 'Oslo'")));
        TableDefinition pet = db.definition("pet");
        ForeignKey key = pet.foreignKeys().get(0);
        db.migrate(List.of(
                person,
                pet.withForeignKeys(List.of(new ForeignKey(
                        key.table(), key.columns(), key.target(), key.targetColumns(), "SET NULL", "CASCADE", null)))));

        db.run("insert into person (name, age) values ('Ann', 5)");
        refuses("insert into person (name, age) values ('Ann', 30)");
        refuses("insert into person (name, code) values ('Cy', '7')");
        refuses("insert into person (name, city, age) values ('Cy', 'Rome', 20)");
        db.run("delete from person where id = 1; update person set id = 9 where id = 2");
        assertThat(db.rows("select owner_id, name from pet order by id")).isEqualTo("null Rex, 9 Kit");
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void widensBothEndsOfAForeignKey(Engine engine) {
        open(engine, SHOP);
        db.migrate(List.of(
                db.changing(db.definition("person"), "id", column -> column.bits = 64),
                db.changing(db.definition("pet"), "owner_id", column -> column.bits = 64)));
        db.run(
                "insert into person (name) values ('Cy'); insert into person (id, name) values (5000000000, 'Di'); insert into pet (owner_id) values (5000000000)");
        assertThat(db.rows("select id from person order by id")).isEqualTo("1, 2, 3, 5000000000");
        assertThat(db.definition("pet").foreignKeys())
                .extracting(ForeignKey::name, ForeignKey::onDelete)
                .containsExactly(tuple(db.fold("pet_owner"), "CASCADE"));
        refuses("insert into pet (owner_id) values (77)");
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void droppingAParentTableKeepsItsChildrensRows(Engine engine) {
        open(engine, SHOP);
        db.migrate(List.of(db.definition("pet").withForeignKeys(List.of())));
        assertThat(db.definitions()).hasSize(1);
        assertThat(db.rows("select owner_id, name from pet order by id")).isEqualTo("1 Rex, 2 Kit");
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aModelThatWasReadMakesTheSameTables(Engine engine) {
        open(
                engine,
                SHOP,
                """
        create table "odd name" (a smallint not null, "b c" char(3) not null, price decimal(7,3) default -1.5,
          made date default current_date, twice int generated always as (a * 2) %s, pet_id int, primary key ("b c", a),
          constraint odd_pet foreign key (pet_id) references pet (id) on update cascade)""".formatted(engine == Engine.H2 ? "" : "stored"),
                "create index newest on \"odd name\" (made desc, a)",
                switch (engine) {
                    case H2 ->
                        "create domain tag as varchar(4); create table own (e enum('x', 'y'), u uuid, t tag, at timestamp on update current_timestamp)";
                    case SQLITE ->
                        "create table own (k text primary key collate nocase, v any) without rowid, strict; create unique index some on own (lower(k), v) where v > 0";
                    case POSTGRES ->
                        "create table own (n int generated always as identity, k text collate \"C\", v int[]); create index g on own using gin (v); create unique index partly on own (lower(k)) where n > 0";
                    case MARIADB ->
                        "create table own (k text collate utf8mb4_bin, j json, n int unsigned comment 'it''s', fulltext words (k), key start (k(5)))";
                });
        List<TableDefinition> model = db.definitions();
        db.migrate(List.of());
        assertThat(db.definitions()).isEmpty();
        db.migrate(model);
        assertThat(db.definitions().stream().map(SchemaFixture::describe))
                .isEqualTo(model.stream().map(SchemaFixture::describe).toList());
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aChangeThatTheRowsDoNotAllowFailsAndLosesNothing(Engine engine) {
        open(engine, SHOP);
        TableDefinition person = db.definition("person");
        TableDefinition pet = db.definition("pet");
        List<TableDefinition> impossible = new ArrayList<>(List.of(
                db.changing(person, "city", column -> column.nullable = false),
                person.withChecks(List.of(person.checks().get(0), new Check(null, "age < 35"))),
                person.withForeignKeys(List.of(new ForeignKey(
                        person.name(), List.of(db.fold("age")), pet.name(), List.of(db.fold("id")), ""))),
                person.withColumns(Stream.concat(
                                person.columns().stream(),
                                Stream.of(db.column("needed", Type.INTEGER, column -> column.nullable = false)))
                        .toList())));
        if (engine != Engine.SQLITE) {
            impossible.add(db.changing(person, "city", column -> column.size = 2));
            impossible.add(db.changing(person, "name", column -> column.type = Type.INTEGER));
        }
        for (TableDefinition wanted : impossible) {
            assertThatThrownBy(() -> db.migrate(wanted)).isInstanceOf(WriteException.class);
            assertThat(db.rows("select name, city, age from person order by id"))
                    .isEqualTo("Ann Bergen 30, Bo null 40");
            assertThat(db.rows("select name from pet order by id")).isEqualTo("Rex, Kit");
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void refusesAnInconsistentModelBeforeAnyStatement(Engine engine) {
        open(engine, SHOP);
        TableDefinition person = db.definition("person");
        TableDefinition pet = db.definition("pet");
        assertThatThrownBy(() -> db.migrate(List.of(pet)))
                .hasMessageMatching("(?i)cannot drop table 'person', because 'pet' still refers to it");
        assertThatThrownBy(() -> db.migrate(List.of(person, pet, pet))).hasMessageContaining("listed twice");
        assertThatThrownBy(() -> db.migrate(person.withIndexes(List.of(Index.on(null, List.of("nope"), false)))))
                .hasMessageContaining("no column 'nope' for an index");
        assertThatThrownBy(
                        () -> db.migrate(db.ddl().define(pet.name(), pet.columns(), List.of(), List.of(), List.of())))
                .hasMessageContaining("cannot change the primary key");
        assertThatThrownBy(() ->
                        db.migrate(db.changing(person, "age", column -> column.clauses = "GENERATED ALWAYS AS (1)")))
                .hasMessageContaining("how column 'age'");
    }

    @Test
    void mariaDbKeepsWhatModifyWouldDrop() {
        open(Engine.MARIADB, """
        create table t (id {id}, a varchar(5) collate latin1_german2_ci comment 'why' check (a <> 'x'), key (a),
          at timestamp null on update current_timestamp)""");
        db.migrate(db.changing(
                db.changing(db.definition("t"), "a", column -> column.size = 9),
                "at",
                column -> column.defaultSql = "CURRENT_TIMESTAMP"));
        assertThat(db.rows("show create table t"))
                .contains(
                        "varchar(9)",
                        "latin1_german2_ci",
                        "COMMENT 'why'",
                        "CHECK (`a` <> 'x')",
                        "timestamp NULL DEFAULT current_timestamp() ON UPDATE current_timestamp()");
        db.migrate(db.definition("t").withChecks(List.of()));
        assertThat(db.rows("show create table t")).contains("COMMENT 'why'").doesNotContain("CHECK");
    }

    @Test
    void aSqliteRebuildKeepsTriggersViewsAndTheIdCounter() {
        open(Engine.SQLITE, """
        create table t (id integer primary key autoincrement, name text collate nocase constraint once unique, n,
          big as (n * 10), spare int);
        create table log (what);
        create trigger noted after insert on t begin insert into log values (new.name); end;
        create view names as select name, spare from t;
        insert into t (name, n) values ('Ann', 1), ('Bo', 'text'), ('Cy', 3);
        delete from t where id = 3""");
        db.migrate(db.changing(db.definition("t"), "name", column -> column.nullable = false));
        db.run("insert into t (name, n) values ('Di', 4)");
        assertThat(db.rows("select id, name, n, big from t")).isEqualTo("1 Ann 1 10, 2 Bo text 0, 4 Di 4 40");
        assertThat(db.rows("select what from log")).isEqualTo("Ann, Bo, Cy, Di");
        assertThat(db.rows("select name from names where name = 'ANN'")).isEqualTo("Ann");
        assertThat(db.definition("t").indexes()).containsExactly(Index.uniqueConstraint("once", List.of("name")));

        TableDefinition table = db.changing(db.definition("t"), "name", column -> column.nullable = true);
        assertThatThrownBy(() -> db.migrate(table.withColumns(table.columns().subList(0, 4))))
                .hasMessageContaining("view names");
        assertThat(db.table("t").column("name").nullable).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a int, b int references gone (id) | a foreign key to a missing table",
                "a int, b text, unique (b collate nocase) | its own order or collation"
            })
    void sqliteRefusesARebuildThatWouldLoseSomething(String columns, String lost) {
        open(Engine.SQLITE, "create table t (" + columns + ")");
        assertThatThrownBy(() -> db.migrate(db.changing(db.definition("t"), "a", column -> column.nullable = false)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(lost);
    }

    private void refuses(String sql) {
        assertThatThrownBy(() -> db.run(sql))
                .isInstanceOfSatisfying(
                        WriteException.class, e -> assertThat(e.kind()).isEqualTo(WriteException.Kind.CONSTRAINT));
    }
}
