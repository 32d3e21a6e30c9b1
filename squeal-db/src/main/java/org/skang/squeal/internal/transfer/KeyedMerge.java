package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.skang.live.Background;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.thing.History;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Brings a source into a Keyed table. */
final class KeyedMerge {
    final BadRecords badRecords;
    private final ColumnMapping mapping;
    private final Rows rows;
    private final List<Stuff> fields;
    private final List<Integer> key;
    private final Map<Object, Row> byKey = new HashMap<>();
    private final Set<Object> seen = new HashSet<>();
    private final List<PendingRow> changes = new ArrayList<>();
    private long unchanged;

    /** Reads and validates all of the source, and changes nothing yet. */
    KeyedMerge(ColumnMapping mapping, TransferOptions options) {
        this.mapping = mapping;
        mapping.check(options);
        rows = mapping.destination().rows();
        fields = mapping.destination().fields();
        badRecords = new BadRecords(mapping.source());
        key = MergePlan.key(mapping, options, false);
        for (Row row : rows instanceof Keyed keyed ? keyed.all() : rows) {
            byKey.put(
                    requireNonNullElse(
                            RowLayout.identity(
                                    key.stream().map(fields::get).map(row::get).toList()),
                            row),
                    row);
        }
        ChangeValidator validator = new ChangeValidator(mapping, key, false);
        Executor owner = Background.ownerExecutor();
        RecordConverter converter = new RecordConverter(mapping, options, owner, true);
        String name = rows.stuff().name();
        Background.await(cancellation -> {
            converter.run(entry -> true, badRecords, batch -> {
                if (cancellation.isCancelled()) {
                    throw new CancellationException("Cancelled");
                }
                owner.execute(() -> batch.stream()
                        .filter(incoming -> !incoming.isBad)
                        .forEach(incoming -> take(incoming, validator)));
                options.progress().reached(name, changes.size() + unchanged + badRecords.count());
            });
            return true;
        });
    }

    Outcome outcome() {
        long inserted =
                changes.stream().filter(incoming -> incoming.stored == null).count();
        return new Outcome(
                inserted, changes.size() - inserted, 0, unchanged, badRecords.count(), badRecords.problems(), null);
    }

    /** Makes the changes, as one step that can be undone. */
    void apply() {
        History.step(this::change);
    }

    private void change() {

        for (PendingRow incoming : changes) {
            Map<String, Object> values = new LinkedHashMap<>();
            incoming.written.stream()
                    .filter(position -> incoming.values[position] != null)
                    .forEach(position ->
                            values.put(fields.get(position).name(), requireNonNull(incoming.values[position])));
            if (incoming.stored == null) {
                rows.add(values);
            } else {
                Row row = requireNonNull(byKey.get(identity(incoming)));
                incoming.written.stream().forEach(position -> row.set(fields.get(position), incoming.values[position]));
            }
        }
    }

    private void take(PendingRow incoming, ChangeValidator validator) {
        Object identity = identity(incoming);
        if (identity != null && !seen.add(identity)) {
            badRecords.add(incoming, mapping.column(key.get(0)), TransferMessages.get("key.repeated"));
            return;
        }
        Row row = identity == null ? null : byKey.get(identity);
        if (row != null) {
            incoming.stored = new FetchedRow(
                    fields.stream()
                            .map(field -> row.hasValue(field) ? row.get(field) : null)
                            .toArray(),
                    null);
        }
        validator.validate(incoming, badRecords);
        if (!incoming.isBad && row != null && incoming.written.isEmpty()) {
            unchanged++;
        } else if (!incoming.isBad) {
            changes.add(incoming);
        }
    }

    private @Nullable Object identity(PendingRow incoming) {
        List<@Nullable Object> values = incoming.pick(key);
        return values == null ? null : RowLayout.identity(values);
    }
}
