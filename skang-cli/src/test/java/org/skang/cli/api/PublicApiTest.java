package org.skang.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * What Java programs, Lua scripts and shell scripts may rely on. Nothing that was released is lost, and nothing becomes
 * public by accident. {@code config/update-api} runs this with the property {@code api}, to bring the lists up to date.
 */
class PublicApiTest {
    /** Only ever added to, when a release is made. */
    private static final Path RELEASED = Path.of("src/test/resources/api/released.txt");

    private static final Path UNRELEASED = RELEASED.resolveSibling("unreleased.txt");

    private static final SortedSet<String> DECLARED = new TreeSet<>();
    private static final SortedSet<String> USABLE = new TreeSet<>();

    @BeforeAll
    static void listTheApi() throws IOException, ReflectiveOperationException {
        JavaApi java = new JavaApi(
                new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.skang"),
                PublicApiTest.class.getClassLoader());
        DECLARED.addAll(java.declared);
        DECLARED.addAll(ScriptApi.lua(Path.of("../lua-types")));
        DECLARED.addAll(ScriptApi.commands());
        USABLE.addAll(DECLARED);
        USABLE.addAll(java.inherited);

        String update = System.getProperty("api", "");
        if (update.equals("release") && broken().isEmpty()) {
            SortedSet<String> all = new TreeSet<>(Files.readAllLines(RELEASED));
            all.addAll(DECLARED);
            write(RELEASED, all);
        }
        if (!update.isEmpty()) {
            write(UNRELEASED, added());
        }
    }

    @Test
    void keepsWhatWasReleased() throws IOException {
        assertThat(broken()).as("programs that use these would break").isEmpty();
    }

    @Test
    void addsNothingByAccident() throws IOException {
        assertThat(added())
                .as("mark what is new @Internal, or list it by running config/update-api")
                .containsExactlyInAnyOrderElementsOf(new TreeSet<>(Files.readAllLines(UNRELEASED)));
    }

    private static List<String> broken() throws IOException {
        return Promises.broken(Files.readAllLines(RELEASED), USABLE);
    }

    private static Set<String> added() throws IOException {
        Set<String> added = new TreeSet<>(DECLARED);
        Files.readAllLines(RELEASED).forEach(added::remove);
        return added;
    }

    private static void write(Path file, Collection<String> entries) throws IOException {
        Files.writeString(file, entries.stream().map(entry -> entry + "\n").collect(Collectors.joining()));
    }
}
