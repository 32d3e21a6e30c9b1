package org.skang.squeal.internal.dialect.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.squeal.Address;
import org.skang.squeal.CountingSource;
import org.skang.squeal.Engine;
import org.skang.squeal.internal.ddl.SchemaFixture;
import org.skang.squeal.internal.ddl.SchemaTestBase;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.Table;

/** Rights as users of the test's own making see them, checked against what the engine lets those users do. */
class RightsTest extends SchemaTestBase {
    private static final String TABLES = """
        create table t (a int, b int); create table open (a int, b int); create table shut (a int, b int)""";

    private final String user = "u" + UUID.randomUUID().toString().substring(0, 8);

    @ParameterizedTest
    @EnumSource(Engine.class)
    void theOwnerMayDoEverything(Engine engine) {
        open(engine, TABLES);
        assertThat(granted(db, "t")).isEqualTo("SELECT a b, INSERT a b, UPDATE a b, DELETE a b");
    }

    @Test
    void h2() {
        open(Engine.H2, TABLES, """
        create user ann password 'p'; create role inner_role; create role outer_role; create role everyone; create role unused;
        grant inner_role to outer_role; grant outer_role to ann; grant everyone to public;
        grant select on t to ann; grant delete on t to inner_role; grant update on t to unused;
        grant select on open to public; grant update on open to everyone;
        create schema s; create table s.u (a int); insert into s.u values (1); grant select, insert, delete on schema s to inner_role""");
        // Only an administrator may make the settings that a file is opened with, so the user comes through a data
        // source.
        try (CountingSource source = new CountingSource(sandbox.url())) {
            source.setUsername("ann");
            source.setPassword("p");
            try (SchemaFixture ann = new SchemaFixture(source)) {
                assertThat(granted(ann, "t")).isEqualTo("SELECT a b, DELETE a b");
                assertThat(granted(ann, "open")).isEqualTo("SELECT a b, UPDATE a b");
                assertThat(granted(ann, "shut")).isEmpty();
                assertThat(granted(ann, "s.u")).isEqualTo("SELECT a, INSERT a, DELETE a");
                assertThat(ann.rows("select a from s.u")).isEqualTo("1");
            }
        }
    }

    @Test
    void postgres() {
        open(Engine.POSTGRES, TABLES);
        try {
            db.run(named("""
        create role USER_inner; create role USER_outer in role USER_inner; create role USER login password 'p' in role USER_outer;
        grant usage on schema SCHEMA to USER; grant select on t to USER; grant update (b) on t to USER_outer;
        grant delete, insert (a) on t to USER_inner; grant select (a) on open to public"""));
            try (SchemaFixture other = asUser()) {
                assertThat(granted(other, "t")).isEqualTo("SELECT a b, INSERT a, UPDATE b, DELETE a b");
                assertThat(granted(other, "open")).isEqualTo("SELECT a");
                assertThat(granted(other, "shut")).isEmpty();
                other.run("update t set b = 1");
                assertThatThrownBy(() -> other.run("update t set a = 1")).hasMessageContaining("permission denied");
            }
        } finally {
            db.run(named("drop owned by USER, USER_outer, USER_inner; drop role USER, USER_outer, USER_inner"));
        }
    }

    @Test
    void mariaDb() {
        open(Engine.MARIADB, TABLES, "insert into t values (1, 2)");
        assumeTrue(db.rows("show grants").contains("WITH GRANT OPTION"), "the test's user may not grant rights");
        try {
            db.run(named("""
        create role USER_inner; create role USER_outer; create user USER identified by 'p';
        grant USER_inner to USER_outer; grant USER_outer to USER; set default role USER_outer for USER;
        grant select on t to USER; grant update (b) on t to USER_outer; grant delete, insert (a) on t to USER_inner;
        grant select on open to public"""));
            try (SchemaFixture other = asUser()) {
                assertThat(granted(other, "t")).isEqualTo("SELECT a b, INSERT a, UPDATE b, DELETE a b");
                assertThat(granted(other, "open")).isEqualTo("SELECT a b");
                assertThat(other.rows("select a, b from t")).isEqualTo("1 2");
                other.run("update t set b = 1");
                assertThatThrownBy(() -> other.run("update t set a = 1")).hasMessageContaining("denied");
            }
        } finally {
            db.run(named("drop user USER; drop role USER_outer, USER_inner; revoke select on open from public"));
        }
    }

    private String named(String sql) {
        return sql.replace("USER", user).replace("SCHEMA", db.newName("t").schema());
    }

    private SchemaFixture asUser() {
        return new SchemaFixture(Address.of(sandbox.url().replaceAll("(?<=[?&])(user|password)=[^&]*&?", ""))
                .as(user, "p"));
    }

    private static String granted(SchemaFixture connection, String name) {
        Table table = connection.table(name);
        Rights rights = connection.rights(table.name());
        return Arrays.stream(Privilege.values())
                .filter(rights::allows)
                .map(privilege -> privilege
                        + table.columns().stream()
                                .filter(column -> rights.allows(privilege, column))
                                .map(column -> " " + column.shown)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(", "));
    }
}
