package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skang.cli.Run.skang;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code skang migrate} and {@code skang backup}. */
class SchemaCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {".mv.db", ".sqlite"})
    void aDatabaseIsMigratedAndBackedUp(String extension) throws IOException {
        Path db = folder.resolve("shop" + extension);
        Path copy = folder.resolve("copy" + extension);
        Files.writeString(folder.resolve("V1__a.sql"), "create table a (n int); insert into a values (7)");
        assertThat(skang("migrate", db, folder).status()).isOne();
        assertThat(skang("migrate", db, folder, "--create").err()).contains("1 migration applied");
        assertThat(skang("migrate", db, folder).err()).contains("0 migrations applied");

        byte[] before = Files.readAllBytes(db);
        assertThat(skang("backup", db, copy).err()).contains("Backed up to " + copy);
        assertThat(skang("backup", db, copy).err()).contains("the file exists").doesNotContain("Exception");
        assertThat(skang("backup", db, copy, "--replace").status()).isZero();
        assertThat(db).hasBinaryContent(before);
        assertThat(skang("sql", copy, "select n from a").out()).isEqualTo("n\n7\n");
    }
}
