package org.skang.squeal.internal.dialect.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Engine;
import org.skang.squeal.internal.ddl.SchemaTestBase;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;

/** What the catalog reads beyond what opening a table needs. */
class DefinitionTest extends SchemaTestBase {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void readsIndexesChecksDefaultsAndForeignKeys(Engine engine) {
        open(engine, """
        create table a_b (x int not null, y int not null, primary key (y, x));
        create table axb (z int);
        create table t (id {id}, p int, q int, n int, note varchar(9) default 'it''s', born date default current_date,
          constraint pair unique (q, p), constraint small check (n < 10),
          constraint link foreign key (q, p) references a_b (y, x) on delete set null on update cascade);
        create index plain on t (note, born);
        create index turned on t (born desc);
        create index decoy on axb (z);
        create view v as select id from t""");
        TableDefinition table = db.definition("t");
        assertThat(table.primaryKey()).containsExactly(db.fold("id"));
        assertThat(table.indexes())
                .extracting(
                        Index::name,
                        Index::columns,
                        Index::isUnique,
                        index -> String.valueOf(index.keysSql())
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[`\"]", ""))
                .containsExactlyInAnyOrder(
                        tuple(db.fold("pair"), db.fold("q", "p"), true, "null"),
                        tuple(db.fold("plain"), db.fold("note", "born"), false, "null"),
                        tuple(db.fold("turned"), List.of(db.fold("born")), false, "(born desc)"));
        assertThat(table.checks()).singleElement().satisfies(check -> {
            assertThat(check.name()).isEqualTo(db.fold("small"));
            assertThat(check.expression()).matches("(?i)\\W*n\\W*< 10\\W*");
        });
        assertThat(table.foreignKeys())
                .containsExactly(new ForeignKey(
                        table.name(),
                        db.fold("q", "p"),
                        db.newName("a_b"),
                        db.fold("y", "x"),
                        "SET NULL",
                        "CASCADE",
                        db.fold("link")));
        assertThat(table.find(db.fold("note")).defaultValue).isEqualTo("it's");
        assertThat(table.find(db.fold("born")).defaultSql).matches("(?i)current_date|curdate\\(\\)");
        assertThat(db.definition("a_b").indexes()).isEmpty();
        assertThat(db.definition("a_b").primaryKey()).isEqualTo(db.fold("y", "x"));
        assertThatThrownBy(() -> db.definition("v")).hasMessageContaining("'v' is a view");

        assertThat(db.definition("t")).isSameAs(table);
        db.run("create index later on t (p)");
        assertThat(db.definition("t").indexes()).hasSize(4);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aDroppedColumnBringsNoChecksOfOtherTables(Engine engine) {
        open(
                engine,
                "create table other (n int check (n < 10)); create table t (n int, gone int); alter table t drop column gone");
        assertThat(db.table("t").checks()).isEmpty();
        assertThat(db.table("t").column("n").max).isNull();
    }

    @Test
    void aChangedColumnForgetsWhatNoLongerHolds() {
        open(Engine.H2, "create table t (a varchar(3) default 'x')");
        Column column = db.definition("t").columns().get(0);
        assertThat(column.with(copy -> copy.nullable = false))
                .usingRecursiveComparison()
                .comparingOnlyFields("declaredType", "defaultSql", "defaultValue")
                .isEqualTo(column);
        assertThat(column.with(copy -> copy.size = 4).declaredType).isNull();
        assertThat(column.with(copy -> copy.defaultValue = null).defaultSql).isNull();
        assertThat(column.with(copy -> copy.defaultSql = "USER").defaultValue).isNull();
        assertThat(column.nullable).isTrue();
    }
}
