package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.skang.format.DatabaseFormat;
import org.skang.format.FileFormats;
import org.skang.format.SourceTable;
import org.skang.internal.UserFiles;
import org.skang.live.Background;
import org.skang.squeal.Address;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.connect.ConnectionPool;
import org.skang.squeal.internal.connect.Connections;
import org.skang.squeal.internal.ddl.Compromise;
import org.skang.squeal.internal.ddl.ScratchStatements;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.SheetList;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Table;
import org.skang.transfer.AtomicFile;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;

/**
 * Syncs from an Access file, a workbook or the like. The file is loaded into a temporary H2 database, and from there on
 * it is a sync between databases.
 */
public final class FileSync {
    private final Path file;
    private final TransferOptions options;
    /** They are given once the sync has worked, so that they do not bury an error. */
    private final List<String> notes = new CopyOnWriteArrayList<>();

    /** Opens nothing yet. */
    public FileSync(Path file, TransferOptions options) {
        this.file = file;
        this.options = options;
    }

    /** Syncs the tables or sheets named, or with none all of them, and returns what happened to each. */
    public Map<String, Outcome> into(DatabaseContext to, List<String> names) {
        DatabaseFormat format = FileFormats.databaseFormatOf(file);
        Path folder = temporaryFolder();
        Path scratchFile = folder.resolve("source.mv.db");
        folder.toFile().deleteOnExit();
        scratchFile.toFile().deleteOnExit();
        try {
            DatabaseContext scratch = new DatabaseContext(
                    new Connections(Background.await(
                            cancellation -> ConnectionPool.open(Address.of("jdbc:h2:" + scratchFile), false))),
                    false);
            try {
                if (format != null) {
                    loadTables(format, scratch);
                } else {
                    loadSheets(names, scratch);
                }
                Map<String, Outcome> outcomes =
                        new DatabaseSync(scratch, to, options).run(format != null ? names : List.of());
                notes.forEach(options.notes());
                return outcomes;
            } finally {
                scratch.connections().close();
            }
        } finally {
            AtomicFile.discard(scratchFile);
            AtomicFile.discard(folder);
        }
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("skang");
        } catch (IOException e) {
            throw new TransferException(TransferMessages.get("file.scratch", UserFiles.reason(e)), e);
        }
    }

    private void loadTables(DatabaseFormat format, DatabaseContext scratch) {
        List<SourceTable> tables = Background.await(cancellation -> {
            try {
                return format.read(file, notes::add);
            } catch (IOException e) {
                throw TransferMessages.unreadable(file.toString(), e);
            }
        });
        ScratchStatements statements =
                new ScratchStatements(scratch.connections().dialect().ddl());
        Consumer<Compromise> losses = loss -> notes.add(TransferMessages.get(
                "copy." + loss.loss().name(),
                TransferMessages.abbreviate(loss.table().name()) + " (" + TransferMessages.abbreviate(loss.part())
                        + ")"));
        Creation.adapting(
                scratch, List.of(), tables.stream().map(statements::definition).toList(), losses, () -> true);
        for (SourceTable table : tables) {
            RecordSource source = new RecordSource(
                    table.name(),
                    table.fields().stream().map(SourceTable.Field::name).toList(),
                    table.records(),
                    "place.row",
                    RecordSource.Origin.TABLE);
            RowsSync.merge(
                    source,
                    Destination.of(RowsFactory.table(scratch, null, table.name(), TableOptions.NONE)),
                    new TransferOptions().progress(options.progress()).notes(notes::add),
                    false);
        }
        tables.forEach(table -> statements.addRules(table, new Creation(scratch), losses));
    }

    private void loadSheets(List<String> asked, DatabaseContext scratch) {
        List<String> sheets = Background.await(
                cancellation -> SheetList.choose(file, asked, reading().notes(notes::add)));
        Set<String> taken = new HashSet<>();
        List<Table> tables = new ArrayList<>();
        for (String sheet : sheets) {
            // A dot would name a schema.
            String wanted = sheet.strip().replace('.', '_').replaceAll("[\\s\\p{Cc}]+", " ");
            String name = wanted;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = wanted + "_" + copy;
            }
            String shown = TransferMessages.abbreviate(sheet);
            try {
                new Importer(
                                file,
                                reading()
                                        .sheet(sheet)
                                        .set(TransferOptions.Flag.CREATE, true)
                                        .notes(note -> notes.add(TransferMessages.get("workbook.note", shown, note))))
                        .into(scratch, name);
            } catch (TransferException e) {
                throw new TransferException(
                        TransferMessages.get("workbook.failed", shown, String.valueOf(e.getMessage())), e);
            }
            tables.add(requireNonNull(Creation.existing(scratch, name)));
        }
        if (options.has(TransferOptions.Flag.CREATE)) {
            notes.addAll(LikelyLinks.among(scratch, tables));
        }
    }

    private TransferOptions reading() {
        return new TransferOptions()
                .locale(options.locale())
                .format(options.format())
                .nulls(options.nulls())
                .progress(options.progress())
                .set(TransferOptions.Flag.RAW, options.has(TransferOptions.Flag.RAW));
    }
}
