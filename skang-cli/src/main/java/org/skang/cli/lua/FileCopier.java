package org.skang.cli.lua;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.luaj.vm2.LuaTable;
import org.skang.lua.ScriptHost;
import org.skang.squeal.Address;
import org.skang.squeal.Database;
import org.skang.squeal.Transfer;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.TransferOptions;

/** What {@code skang open} needs to copy an Access file or a workbook into a new database file. */
final class FileCopier {
    private FileCopier() {}

    static void addTo(ScriptHost host, LuaTable library) {
        host.define(library, "needsCopy", args -> needsCopy(args.text(1)));
        host.define(library, "exists", args -> !Address.parse(args.text(1)).isMissingFile());
        host.define(library, "copyFile", args -> copy(Path.of(args.text(1)), Address.parse(args.text(2))));
    }

    private static boolean needsCopy(String place) {
        return Address.isOtherFile(place) && Files.isRegularFile(Path.of(place));
    }

    /** Returns the counts of rows and the notes, as lines. A failure leaves no file. */
    private static List<String> copy(Path from, Address to) {
        if (!to.isMissingFile()) {
            throw new IllegalArgumentException(OpenSupport.WORDS.get("copier.notNew", to));
        }
        List<String> notes = new CopyOnWriteArrayList<>();
        TransferOptions options =
                new TransferOptions().set(TransferOptions.Flag.CREATE, true).notes(notes::add);
        Database database = Database.open(to.creating(true));
        try (database) {
            List<String> lines = new ArrayList<>();
            new Transfer()
                    .sync(from, database, List.of(), options)
                    .forEach((table, outcome) ->
                            lines.add(OpenSupport.WORDS.get("copier.rows", table, outcome.inserted())));
            // The notes of one line come before the long ones, which hold SQL.
            notes.stream()
                    .sorted(Comparator.comparing(note -> note.contains("\n")))
                    .forEach(note -> lines.add("\n" + note));
            return lines;
        } catch (RuntimeException e) {
            AtomicFile.discard(requireNonNull(to.file()));
            throw e;
        }
    }
}
