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
import org.skang.squeal.internal.query.Fetched;
import org.skang.squeal.internal.query.Shape;
import org.skang.thing.History;
import org.skang.thing.Keyed;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.transfer.Outcome;
import org.skang.transfer.TransferOptions;

/** Brings a feed into a Keyed table. */
final class KeyedMerge {
    final BadRecords findings;
    private final ColumnMapping mapping;
    private final Rows rows;
    private final List<Stuff> fields;
    private final List<Integer> key;
    private final Map<Object, Row> byKey = new HashMap<>();
    private final Set<Object> seen = new HashSet<>();
    private final List<PendingRow> changes = new ArrayList<>();
    private long unchanged;

    /** Reads and validates all of the feed, and changes nothing yet. */
    KeyedMerge(ColumnMapping mapping, TransferOptions options) {
        this.mapping = mapping;
        mapping.check(options);
        rows = mapping.destination().rows();
        fields = mapping.destination().fields();
        findings = new BadRecords(mapping.source());
        key = MergePlan.key(mapping, options, false);
        for (Row row : rows instanceof Keyed keyed ? keyed.all() : rows) {
            byKey.put(
                    requireNonNullElse(
                            Shape.identity(
                                    key.stream().map(fields::get).map(row::get).toList()),
                            row),
                    row);
        }
        ChangeValidator judge = new ChangeValidator(mapping, key, false);
        Executor owner = Background.ownerExecutor();
        RecordConverter intake = new RecordConverter(mapping, options, owner, true);
        String name = rows.stuff().name();
        Background.await(cancellation -> {
            intake.run(entry -> true, findings, batch -> {
                if (cancellation.isCancelled()) {
                    throw new CancellationException("Cancelled");
                }
                owner.execute(() -> batch.stream()
                        .filter(candidate -> !candidate.isBad)
                        .forEach(candidate -> take(candidate, judge)));
                options.progress().reached(name, changes.size() + unchanged + findings.count());
            });
            return true;
        });
    }

    Outcome outcome() {
        long inserted =
                changes.stream().filter(candidate -> candidate.stored == null).count();
        return new Outcome(
                inserted, changes.size() - inserted, 0, unchanged, findings.count(), findings.problems(), null);
    }

    /** Makes the changes, as one step that can be undone. */
    void apply() {
        History.step(this::change);
    }

    private void change() {

        for (PendingRow candidate : changes) {
            Map<String, Object> values = new LinkedHashMap<>();
            candidate.written.stream()
                    .filter(position -> candidate.values[position] != null)
                    .forEach(position ->
                            values.put(fields.get(position).name(), requireNonNull(candidate.values[position])));
            if (candidate.stored == null) {
                rows.add(values);
            } else {
                Row row = requireNonNull(byKey.get(identity(candidate)));
                candidate.written.stream()
                        .forEach(position -> row.set(fields.get(position), candidate.values[position]));
            }
        }
    }

    private void take(PendingRow candidate, ChangeValidator judge) {
        Object identity = identity(candidate);
        if (identity != null && !seen.add(identity)) {
            findings.add(candidate, mapping.column(key.get(0)), TransferMessages.get("key.repeated"));
            return;
        }
        Row row = identity == null ? null : byKey.get(identity);
        if (row != null) {
            candidate.stored = new Fetched(
                    fields.stream()
                            .map(field -> row.hasValue(field) ? row.get(field) : null)
                            .toArray(),
                    null);
        }
        judge.judge(candidate, findings);
        if (!candidate.isBad && row != null && candidate.written.isEmpty()) {
            unchanged++;
        } else if (!candidate.isBad) {
            changes.add(candidate);
        }
    }

    private @Nullable Object identity(PendingRow candidate) {
        List<@Nullable Object> values = candidate.pick(key);
        return values == null ? null : Shape.identity(values);
    }
}
