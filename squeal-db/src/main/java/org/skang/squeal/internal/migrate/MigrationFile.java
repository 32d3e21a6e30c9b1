package org.skang.squeal.internal.migrate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.internal.TextFiles;
import org.skang.internal.UserFiles;
import org.skang.live.Reports;
import org.skang.squeal.internal.sql.Lexer;
import org.skang.squeal.internal.sql.SqlScript;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;

/** One file of a folder of migrations. */
record MigrationFile(MigrationVersion version, Path path, String text) {
    private static final Pattern NAME = Pattern.compile("(?s)V(\\d+(?:[._]\\d+)*)(?:__.*)?\\.(?i:sql)");
    private static final Pattern NEARLY = Pattern.compile("(?is)(V[._-]*\\d|R__).*");

    /** The migrations in a folder and its subfolders, by version. */
    static NavigableMap<MigrationVersion, MigrationFile> in(Path folder) {
        NavigableMap<MigrationVersion, MigrationFile> found = new TreeMap<>();
        for (Path path : sqlFiles(folder)) {
            String name = String.valueOf(path.getFileName());
            Matcher parts = NAME.matcher(name);
            if (parts.matches()) {
                MigrationVersion version = MigrationVersion.parse(parts.group(1));
                MigrationFile twin = found.put(version, new MigrationFile(version, path, TextFiles.read(path)));
                if (twin != null) {
                    throw new IllegalArgumentException(SquealMessages.get(
                            "migrate.twice", twin.path.toString(), path.toString(), version.toString()));
                }
            } else if (NEARLY.matcher(name).matches()) {
                throw new IllegalArgumentException(SquealMessages.get("migrate.name", path.toString()));
            } else {
                Reports.warn(SquealMessages.get("migrate.ignored", path.toString()));
            }
        }
        return found;
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    String checksum() {
        return checksum(text);
    }

    /** The checksum of some statements, whatever lies between them. */
    static String checksum(List<SqlScript.Part> statements) {
        return checksum(statements.stream().map(SqlScript.Part::sql).collect(Collectors.joining(";\n")));
    }

    /** The statements to run. The file's own transactions and locks are left out, since the migration has its own. */
    List<SqlScript.Part> statements(Lexer lexer) {
        List<SqlScript.Part> statements = new ArrayList<>();
        for (SqlScript.Part part : SqlScript.split(lexer, text)) {
            List<Token> words = part.opening();
            boolean isToSavepoint =
                    part.startsWith("rollback") && words.stream().anyMatch(word -> word.is("to"));
            if (part.startsWith("use", "rollback", "abort") && !isToSavepoint) {
                throw new IllegalArgumentException(SquealMessages.get(
                        "migrate.statement", place(part), words.get(0).text()));
            }
            boolean locksTables = part.startsWith("lock", "unlock")
                    && words.size() > 1
                    && words.get(1).is("tables");
            if (isToSavepoint || !(part.controlsTransaction() || locksTables)) {
                statements.add(part);
            }
        }
        return statements;
    }

    String place(SqlScript.Part part) {
        return path + ":" + part.line();
    }

    private static List<Path> sqlFiles(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(SquealMessages.get("migrate.noFolder", folder.toString()));
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().matches("(?is).*\\.sql") && !Files.isDirectory(file))
                    .filter(file -> !folder.relativize(file).toString().matches("(?s)(.*[/\\\\])?\\..*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw unreadable(folder, requireNonNull(e.getCause()));
        }
    }

    private static IllegalArgumentException unreadable(Path folder, IOException cause) {
        return new IllegalArgumentException(
                SquealMessages.get("migrate.unreadable", folder.toString(), UserFiles.reason(cause)), cause);
    }

    /** Editors and version control change line endings unasked, so those do not count. */
    private static String checksum(String text) {
        try {
            byte[] plain = text.replaceAll("\r\n?", "\n").stripTrailing().getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(plain));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
