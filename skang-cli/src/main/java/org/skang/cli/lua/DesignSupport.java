package org.skang.cli.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Database;
import org.skang.transfer.AtomicFile;
import org.skang.value.IsoText;
import org.skang.value.LocaleText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.widget.Window;

/** The part of {@code skang.open.native} that making databases and designing tables need. */
final class DesignSupport {
    private static final Pattern MIGRATION = Pattern.compile("(?i)V(\\d+).*\\.sql");

    /** What some file system or a JDBC URL would take for more than a name. */
    private static final String RESERVED = "/\\:;?*\"<>|";

    private DesignSupport() {}

    static void addTo(ScriptHost host, LuaTable library) {
        host.define(
                library,
                "backupEnding",
                args -> args.model(1, Database.class, "db").backupEnding());
        host.define(
                library,
                "isReadOnly",
                args -> args.model(1, Database.class, "db").isReadOnly());
        host.define(
                library,
                "freeFile",
                args -> freeFile(args.text(1), args.text(2)).toString());
        host.define(
                library,
                "spell",
                args -> args.value(1) instanceof Number number
                        ? LocaleText.current().edit(number, null)
                        : IsoText.of(args.value(1)));
        host.define(library, "parse", args -> parse(args.text(1), args.text(2)));
        host.define(
                library,
                "saveMigration",
                args -> saveMigration(Path.of(args.text(1)), args.text(2), args.text(3))
                        .toString());
        host.define(library, "guardClosing", args -> {
            LuaValue guard = args.function(2);
            Runnable cancel = args.model(1, Window.class, "window")
                    .guardClosing(() -> guard.call().toboolean());
            return host.function("cancel", none -> {
                cancel.run();
                return LuaValue.NONE;
            });
        });
    }

    /** What someone typed, in ISO spelling; null if it is not of that type. */
    private static @Nullable String parse(String type, String text) {
        Object value = LocaleText.current().parseTyped(Type.valueOf(type.toUpperCase(Locale.ROOT)), text, null);
        return value == null || value instanceof Unparsed ? null : IsoText.of(value);
    }

    private static Path freeFile(String folder, String name) {
        if (name.chars().anyMatch(letter -> RESERVED.indexOf(letter) >= 0)) {
            throw new IllegalArgumentException(
                    OpenSupport.WORDS.get("chooser.badName", String.join(" ", RESERVED.split(""))));
        }
        Path parent = Path.of(folder).toAbsolutePath().normalize();
        if (!Files.isDirectory(parent)) {
            throw new IllegalArgumentException(OpenSupport.WORDS.get("chooser.noFolder", parent));
        }
        Path file = parent.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IllegalArgumentException(OpenSupport.WORDS.get("chooser.exists", file));
        }
        return file;
    }

    /** Its number follows the highest in the folder, since one that filled a gap would run too early. */
    private static Path saveMigration(Path folder, String subject, String sql) {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(OpenSupport.WORDS.get("chooser.noFolder", folder));
        }
        try (Stream<Path> files = Files.list(folder)) {
            BigInteger last = files.map(file -> MIGRATION.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(name -> new BigInteger(name.group(1)))
                    .reduce(BigInteger.ZERO, BigInteger::max);
            String name = subject.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
            Path file = folder.resolve("V" + last.add(BigInteger.ONE) + "__" + name + ".sql");
            AtomicFile.write(file, out -> out.write(sql.getBytes(UTF_8)));
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
