package org.skang.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skang.internal.Internal;

/** What Java programs may rely on. Nothing leaves the list, and nothing joins it by accident. */
class PublicApiTest {
    private static final List<String> OF_EVERY_CLASS = List.of("equals", "hashCode", "toString", "peer", "setPeer");

    @Test
    void isExactlyWhatIsListed() throws IOException {
        List<String> found = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.skang").stream()
                        .filter(PublicApiTest::isOffered)
                        .flatMap(type -> Stream.concat(
                                Stream.of(type.getName()),
                                type.getMembers().stream()
                                        .filter(PublicApiTest::isOffered)
                                        .map(PublicApiTest::signature)))
                        .sorted()
                        .toList();
        Files.write(Path.of("target/public-api.txt"), found);
        List<String> promised = Files.readAllLines(Path.of("src/test/resources/public-api.txt"));

        assertThat(found).as("programs that use these would break").containsAll(promised);
        assertThat(promised)
                .as("mark these @Internal, or promise them by copying target/public-api.txt")
                .containsAll(found);
    }

    private static boolean isOffered(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().matches(".*\\.(internal|cli)\\b.*")
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(PublicApiTest::isOffered).orElse(true);
    }

    private static boolean isOffered(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                && !member.isAnnotatedWith(Internal.class)
                && !OF_EVERY_CLASS.contains(member.getName());
    }

    private static String signature(JavaMember member) {
        String result = member instanceof JavaCodeUnit code
                ? " " + code.getRawReturnType().getName()
                : "";
        return member.getOwner().getName()
                + (member.getFullName().substring(member.getOwner().getName().length()) + result)
                        .replaceAll("\\[L([\\w.$]+);", "$1[]")
                        .replaceAll("\\b[a-z][a-z0-9.]*\\.(?=[A-Z])", "");
    }
}
