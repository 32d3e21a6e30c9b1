package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skang.internal.Names;
import org.skang.squeal.internal.dialect.KeyChecks;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.RefusedException;

/**
 * Links to rows that come later, which {@link DeferredLinks} cannot leave out for a while: they may not be NULL, or setting
 * them afterwards would move a time stamp. Their rows are written with the engine's checks off, and a query for each
 * foreign key then looks for links that lead nowhere. Nothing is kept in memory.
 */
final class UncheckedLinks {
    private static final int MOST_REPORTED = 1000;

    private final MergeTable target;
    private final DeferredLinks deferred;
    private final BadRecords badRecords;
    private final List<ForeignKey> keys;

    /** Those, and the keys that keep a row of a circle from going first, since they cannot be NULL. */
    private final List<ForeignKey> binding;

    private final KeyChecks checks;
    private final Consumer<String> notes;

    /** The keys that went unchecked, each with how many rows broke it already. */
    private final Map<ForeignKey, Long> watched = new LinkedHashMap<>();

    private boolean wasSuspended;
    private boolean hasExplained;

    UncheckedLinks(MergeTable target, MergePlan plan, DeferredLinks deferred, BadRecords badRecords) {
        this.target = target;
        this.deferred = deferred;
        this.badRecords = badRecords;
        notes = plan.options().notes();
        boolean isCopy = plan.mapping().source().origin() == RecordSource.Origin.TABLE;
        keys = deferred.keysAhead().stream()
                .filter(key -> plan.mode() == MergePlan.Mode.SYNC)
                .filter(key -> !deferred.canWait(key) || (isCopy && mindsWaiting(key)))
                .toList();
        binding = deferred.keysAhead().stream()
                .filter(key -> keys.contains(key)
                        || (isCopy
                                && plan.deletes()
                                && target.table.columns(key.columns()).stream().noneMatch(column -> column.nullable)))
                .toList();
        checks = target.dialect
                .transactions()
                .keyChecks(
                        target.dialect.syntax(),
                        target.table.name(),
                        binding.stream().map(ForeignKey::target).distinct().toList());
    }

    /** If some rows have such links, stores those that it can, and takes them out of the list. */
    void write(List<PendingRow> batch, Consumer<List<PendingRow>> store) {
        if (keys.stream().noneMatch(key -> deferred.pointsAhead(key, batch))) {
            return;
        }
        // With the checks off, a change to a value that others refer to would not cascade.
        Set<String> referred = referrers(target.table.name()).stream()
                .flatMap(key -> key.targetColumns().stream())
                .collect(Collectors.toSet());
        Map<Boolean, List<PendingRow>> byRisk = batch.stream()
                .collect(Collectors.partitioningBy(row -> row.stored != null
                        && target.slots(row.written).stream().anyMatch(slot -> referred.contains(slot.column().name))));
        if (suspended(List.of(), () -> store.accept(requireNonNull(byRisk.get(false))))) {
            batch.clear();
            batch.addAll(requireNonNull(byRisk.get(true)));
        } else if (!hasExplained && !keys.stream().allMatch(deferred::canWait)) {
            hasExplained = true;
            notes.accept(TransferMessages.get("note.circle", target.table.shown()));
        }
    }

    /** Deletes from these tables, whose rows may be kept by nothing but a circle through this one. */
    void delete(List<TableName> tables, Runnable deletes) {
        if (isInCircle()) {
            suspended(
                    tables.stream().flatMap(table -> referrers(table).stream()).toList(), deletes);
        }
    }

    boolean isInCircle() {
        return !binding.isEmpty();
    }

    boolean wasSuspended() {
        return wasSuspended;
    }

    /** Notes as problems the links that lead nowhere. SQLite forgets its own deferred checks once any were suspended. */
    void verify() {
        if (target.traits.has(WriteTraits.Feature.DEFERS)) {
            target.table.foreignKeys().forEach(key -> watched.putIfAbsent(key, 0L));
        }
        watched.forEach((key, before) -> {
            if (countOrphans(key) > before) {
                report(key);
            }
        });
    }

    void finish() {
        target.execute(checks::finish);
    }

    /** Returns false, having done nothing, if the checks cannot be switched off. */
    private boolean suspended(List<ForeignKey> others, Runnable work) {
        if (!target.run(checks::suspend)) {
            return false;
        }
        wasSuspended = true;
        try {
            Stream.concat(target.table.foreignKeys().stream(), others.stream())
                    .forEach(key -> watched.computeIfAbsent(key, this::countOrphans));
            work.run();
        } finally {
            target.execute(checks::resume);
        }
        return true;
    }

    /** Whether a stand-in for the link may break a rule, or a second write may change the row. */
    private boolean mindsWaiting(ForeignKey key) {
        return target.traits.intercepts(Privilege.UPDATE)
                || !target.traits.stamped().isEmpty()
                || target.table.columns(key.columns()).stream()
                        .anyMatch(column -> isChecked(column)
                                || (!column.nullable
                                        && target.table.uniqueKeys().stream()
                                                .anyMatch(unique -> unique.contains(column))));
    }

    private boolean isChecked(Column column) {
        return target.table.checks().values().stream()
                .flatMap(check -> target.dialect.syntax().lexer().tokens(check).stream())
                .anyMatch(token -> token.isName() && token.text().equalsIgnoreCase(column.name));
    }

    private List<ForeignKey> referrers(TableName table) {
        return target.run(session -> target.store.schema().referrers(session, table));
    }

    private long countOrphans(ForeignKey key) {
        return target.run(session -> session.queryLong(new Sql("SELECT COUNT(*)" + orphans(key))));
    }

    private void report(ForeignKey key) {
        Table table = target.run(session -> target.store.schema().table(session, key.table()));
        List<Column> link = table.columns(key.columns());
        List<Column> address = table.key().isEmpty() ? link : table.key();
        List<Column> read = Stream.concat(address.stream(), link.stream()).toList();
        Syntax syntax = target.dialect.syntax();
        Sql query = new Sql(read.stream()
                        .map(column -> column.codec.of("c." + syntax.quote(column.name)))
                        .collect(Collectors.joining(", ", "SELECT ", orphans(key)))
                + syntax.limit(0, MOST_REPORTED));
        String caption =
                link.stream().map(column -> Names.caption(column.shown)).collect(Collectors.joining(", "));
        target.run(session -> session.list(query, row -> {
            List<String> values = new ArrayList<>();
            for (Column column : read) {
                values.add(RefusedException.Finding.quote(column.codec.reader().read(row, values.size() + 1)));
            }
            badRecords.addAt(
                    TransferMessages.get(
                            "place.keyed", table.shown(), String.join(", ", values.subList(0, address.size()))),
                    SquealMessages.get(
                            "missing", caption, String.join(", ", values.subList(address.size(), read.size()))));
            return true;
        }));
    }

    /** The FROM and WHERE for the rows whose link leads nowhere. */
    private String orphans(ForeignKey key) {
        Syntax syntax = target.dialect.syntax();
        List<String> own =
                key.columns().stream().map(name -> "c." + syntax.quote(name)).toList();
        return " FROM " + syntax.quote(key.table()) + " c WHERE " + String.join(" IS NOT NULL AND ", own)
                + " IS NOT NULL AND NOT EXISTS (SELECT 1 FROM " + syntax.quote(key.target()) + " p WHERE "
                + IntStream.range(0, own.size())
                        .mapToObj(i -> "p." + syntax.quote(key.targetColumns().get(i)) + " = " + own.get(i))
                        .collect(Collectors.joining(" AND "))
                + ")";
    }
}
