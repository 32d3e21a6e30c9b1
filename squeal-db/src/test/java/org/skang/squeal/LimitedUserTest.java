package org.skang.squeal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skang.thing.Rows;
import org.skang.transfer.TransferOptions;

/** The Java side of what a user with grants on some columns can do. */
class LimitedUserTest {
    private static final String STAFF = "create table staff (id int primary key, name varchar(9), pay int)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"POSTGRES", "MARIADB"})
    void noCopyLeavesOutAColumn(Engine engine) {
        try (Sandbox server = engine.open(folder);
                Sandbox file = Engine.H2.open(folder)) {
            String name = server.newUser();
            Database owner = server.open(
                    STAFF,
                    "insert into staff values (1, 'Ola', 5)",
                    "grant select (id, name), insert (id, name), update (name) on staff to " + name);
            Database other = file.open(STAFF, "insert into staff values (2, 'Per', 6)");
            try (Database clerk = Database.open(server.url().replaceAll("(user|password)=[^&]*", "$1=" + name))) {
                TableRows staff = clerk.table("staff");
                assertThat(clerk.user()).isEqualTo(name);
                assertThat(clerk.hasRole("no_such_role")).isFalse();
                assertThat(staff.may(Rows.Action.UPDATE)).isTrue();
                assertThat(staff.deniedReason(Rows.Action.UPDATE, staff.stuff().field("id")))
                        .contains("permission");

                assertThatThrownBy(() -> new Transfer().sync(clerk, other, List.of(), new TransferOptions()))
                        .hasMessageContaining("staff");
                // MariaDB does not admit that the column exists, so there it is left out with a note.
                if (engine == Engine.POSTGRES) {
                    assertThatThrownBy(() -> new Transfer().sync(other, clerk, List.of(), new TransferOptions()))
                            .hasMessageContaining("permission to read the column 'pay'");
                }
            }
            assertThat(List.of(
                            owner.table("staff").read().size(),
                            other.table("staff").read().size()))
                    .containsOnly(1);
        }
    }

    @Test
    void aFileFillsAColumnThatMayOnlyBeWritten() throws IOException {
        try (Sandbox server = Engine.POSTGRES.open(folder)) {
            String name = server.newUser();
            Database owner = server.open(STAFF, "grant select (id, name), insert on staff to " + name);
            Path file = Files.writeString(folder.resolve("staff.csv"), "id,name,pay\n1,Ola,5\n");
            try (Database clerk = Database.open(server.url().replaceAll("(user|password)=[^&]*", "$1=" + name))) {
                new Transfer().importFile(clerk, "staff", file, new TransferOptions());
            }
            assertThat(owner.value("select pay from staff")).isEqualTo(5L);
        }
    }
}
