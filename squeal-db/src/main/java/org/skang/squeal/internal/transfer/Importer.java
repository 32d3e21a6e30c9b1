package org.skang.squeal.internal.transfer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.format.RecordScanner;
import org.skang.live.Background;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.convert.HeaderMatcher;
import org.skang.squeal.internal.files.InputFile;
import org.skang.squeal.internal.files.OpenChoice;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.Outcome;
import org.skang.transfer.Preview;
import org.skang.transfer.TransferException;
import org.skang.transfer.TransferOptions;
import org.skang.value.Type;

/** Imports and previews one file. */
public final class Importer {
    private static final int PREVIEWED = 1000;
    private static final int EXAMPLES = 5;

    private final Path file;
    private final TransferOptions options;

    /** Opens nothing yet. */
    public Importer(Path file, TransferOptions options) {
        this.file = file;
        this.options = options;
    }

    /** Imports into rows. */
    public Outcome into(Rows rows) {
        Destination destination = Destination.of(rows);
        try (InputFile input = open(HeaderMatcher.known(rows.stuff()))) {
            return merge(input, map(input.source(), destination), options);
        }
    }

    /** Imports into a table, first making it if it is missing and the options say so. */
    public Outcome into(DatabaseContext store, String table) {
        if (!options.has(TransferOptions.Flag.CREATE) || Creation.existing(store, table) != null) {
            return into(rowsFor(
                    store, store.connections().await(session -> store.schema().table(session, table))));
        }
        try (InputFile input = open(name -> false)) {
            TableInference inferred = Background.await(cancellation -> new TableInference(
                    input.source(), options, store.connections().dialect().syntax()));
            TableDefinition definition = store.connections()
                    .await(session -> inferred.definition(
                            store.connections().dialect().ddl(), store.schema().newName(session, table)));
            boolean isDry = options.has(TransferOptions.Flag.DRY_RUN);
            options.notes().accept(TransferMessages.get(isDry ? "note.wouldCreate" : "note.creating", table, inferred));
            return Creation.around(store, List.of(definition), !isDry, () -> {
                Destination destination = Destination.of(RowsFactory.table(store, null, table, TableOptions.NONE));
                return merge(
                        input,
                        new ColumnMapping(input.source(), destination, inferred.fields(destination.fields())),
                        options);
            });
        }
    }

    /** A file may fill columns that its user may write but not read. They are fields only then, or no row could be read. */
    private Rows rowsFor(DatabaseContext store, Table table) {
        List<Column> unread = table.columns().stream()
                .filter(column -> !table.offers(column) && table.rights().allows(Privilege.INSERT, column))
                .toList();
        if (unread.isEmpty()) {
            return RowsFactory.table(store, table, TableOptions.NONE);
        }
        try (InputFile input = open(name -> table.find(name) != null)) {
            List<Column> filled = input.source().headers().stream()
                    .map(header -> table.find(options.columns().getOrDefault(header, header)))
                    .filter(column -> column != null && unread.contains(column))
                    .toList();
            return RowsFactory.table(store, table.offering(filled), TableOptions.NONE);
        }
    }

    /** Tries the first records. */
    public Preview preview(Rows rows) {
        try {
            return tryFirst(rows);
        } catch (TransferException refusal) {
            if (refusal.getCause() instanceof OpenChoice choice) {
                return new Preview(
                        List.of(), choice.names(), List.of(), new Outcome(0, 0, 0, 0), true, refusal.getMessage());
            }
            throw refusal;
        }
    }

    private Preview tryFirst(Rows rows) {
        Destination destination = Destination.of(rows);
        try (InputFile input = open(HeaderMatcher.known(rows.stuff()))) {
            RecordSource whole = input.source();
            List<DataRecord> head =
                    Background.await(cancellation -> whole.records().head(PREVIEWED + 1));
            List<DataRecord> tried = head.subList(0, Math.min(PREVIEWED, head.size()));
            RecordSource source = new RecordSource(
                    whole.name(), whole.headers(), RecordScanner.of(tried), whole.unit(), whole.origin());
            ColumnMapping mapping = map(source, destination);
            List<Preview.Column> columns = IntStream.range(0, source.headers().size())
                    .mapToObj(column -> new Preview.Column(
                            source.headers().get(column),
                            mapping.field(column),
                            tried.stream()
                                    .map(entry -> entry.text(column))
                                    .filter(text -> !text.isEmpty())
                                    .limit(EXAMPLES)
                                    .map(TransferMessages::abbreviate)
                                    .toList()))
                    .toList();
            List<Stuff> offered =
                    destination.fields().stream().filter(destination::takes).toList();
            try {
                return new Preview(
                        columns, input.sheets(), offered, tryOut(mapping, whole), head.size() <= PREVIEWED, null);
            } catch (TransferException refusal) {
                return new Preview(
                        columns,
                        input.sheets(),
                        offered,
                        new Outcome(0, 0, 0, 0),
                        head.size() <= PREVIEWED,
                        refusal.getMessage());
            }
        }
    }

    /** With no header, the columns that were not placed fill the fields in order, where that cannot be a surprise. */
    private ColumnMapping map(RecordSource source, Destination destination) {
        ColumnMapping chosen = ColumnMapping.of(source, destination, options.columns());
        if (!options.has(TransferOptions.Flag.NO_HEADER)
                || source.headers().stream().anyMatch(name -> !name.isEmpty())) {
            return chosen;
        }
        List<Stuff> fields = new ArrayList<>(
                destination.fields().stream().filter(destination::takes).toList());
        int width = source.headers().size();
        // A file that lacks a column most likely lacks the number that the table gives its rows.
        if (width < fields.size() && fields.get(0).is("isKey") && fields.get(0).type() == Type.INTEGER) {
            boolean startsWithKey = Background.await(
                            cancellation -> source.records().head(EXAMPLES))
                    .stream()
                    .allMatch(entry -> entry.text(0).matches("\\d+"));
            if (!startsWithKey) {
                fields.remove(0);
            }
        }
        if (width != fields.size() && !options.columns().isEmpty()) {
            return chosen;
        }
        List<Integer> placed = options.columns().keySet().stream()
                .map(header -> HeaderMatcher.column(source.headers(), header))
                .toList();
        List<@Nullable Stuff> matched = new ArrayList<>(chosen.matched());
        for (int column = 0; column < Math.min(width, fields.size()); column++) {
            if (!placed.contains(column) && !matched.contains(fields.get(column))) {
                matched.set(column, fields.get(column));
            }
        }
        if (!matched.equals(chosen.matched())) {
            options.notes()
                    .accept(TransferMessages.get(
                            "note.inOrder",
                            matched.stream()
                                    .map(field -> field == null ? "-" : field.name())
                                    .collect(Collectors.joining(", "))));
        }
        return new ColumnMapping(source, destination, matched);
    }

    private Outcome tryOut(ColumnMapping start, RecordSource whole) {
        ColumnMapping mapping = start.surveying(whole);
        BulkAccess backing = mapping.destination().backing();
        if (backing == null) {
            return new KeyedMerge(mapping, options).outcome();
        }
        MergePlan plan = MergePlan.of(mapping, MergePlan.Mode.PREVIEW, options, false);
        return MergeRunner.readOnly(backing.store(), session -> {
            try (TableMerge merge = new TableMerge(session, plan, Set.of(), Map.of())) {
                merge.write();
                return merge.outcome();
            }
        });
    }

    private static Outcome merge(InputFile input, ColumnMapping mapping, TransferOptions options) {
        boolean keeps = !options.has(TransferOptions.Flag.DRY_RUN);
        BulkAccess backing = mapping.destination().backing();
        if (backing == null) {
            KeyedMerge merge = new KeyedMerge(mapping, options);
            if (!options.has(TransferOptions.Flag.SKIP_BAD)) {
                merge.badRecords.refuse();
            }
            Outcome outcome =
                    Background.await(cancellation -> saveRejected(input, merge.outcome(), merge.badRecords, keeps));
            if (keeps) {
                merge.apply();
            }
            return outcome;
        }
        MergePlan plan = MergePlan.of(mapping, MergePlan.Mode.IMPORT, options, false);
        return PermanentWrites.showing(
                plan,
                () -> MergeRunner.importSource(plan, (counts, badRecords) -> {
                    long totals = plan.converter().lineOfTotals();
                    if (totals > 0 && !badRecords.has(totals)) {
                        options.notes()
                                .accept(TransferMessages.get(
                                        "note.totals", input.source().place(totals)));
                    }
                    // Before the commit, so that the records are never only in a file that could not be written.
                    return saveRejected(input, counts, badRecords, keeps);
                }));
    }

    private static Outcome saveRejected(InputFile input, Outcome counts, BadRecords badRecords, boolean keeps) {
        return counts.rejected() == 0 || !keeps
                ? counts
                : new Outcome(
                        counts.inserted(),
                        counts.updated(),
                        counts.deleted(),
                        counts.unchanged(),
                        counts.rejected(),
                        counts.problems(),
                        input.saveRejected(badRecords::has));
    }

    private InputFile open(Predicate<String> isField) {
        Predicate<String> isKnown = isField.or(options.columns()::containsKey);
        return Background.await(cancellation -> InputFile.open(file, options, isKnown, cancellation));
    }
}
