package org.skang.squeal.internal.transfer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.TableOptions;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.rows.RowsFactory;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Table;
import org.skang.value.Type;

/** Finds the columns whose values are those of another table's key. A workbook declares no links, so these are guesses. */
final class LikelyLinks {
    /** A sheet's key is called id, or is among its first columns. */
    private static final int LEADING_COLUMNS = 3;
    /** With names that say nothing, fewer rows than this may match by chance. */
    private static final int ENOUGH_ROWS = 3;
    /** With names that agree, one value in so many may be a slip. */
    private static final int SLIP = 5;

    private LikelyLinks() {}

    /** A column that has a different value in each row. */
    private record Candidate(Table table, Column column, KeyCounter values) {}

    /** How often a column's values are found in a candidate. */
    private static final class Match {
        final Column column;
        final Candidate target;
        final boolean isNamedAlike;
        long found;
        long missing;

        Match(Column column, Candidate target, boolean isNamedAlike) {
            this.column = column;
            this.target = target;
            this.isNamedAlike = isNamedAlike;
        }

        void add(@Nullable Object value) {
            if (value != null && target.values().has(Collections.singletonList(value))) {
                found++;
            } else if (value != null) {
                missing++;
            }
        }

        boolean isLikely() {
            return isNamedAlike ? found > 0 && missing * SLIP <= found + missing : found >= ENOUGH_ROWS && missing == 0;
        }
    }

    /** A note for each likely link. */
    static List<String> among(DatabaseContext store, List<Table> tables) {
        List<Candidate> candidates = tables.stream()
                .flatMap(table -> candidates(store, table).stream())
                .toList();
        List<String> notes = new ArrayList<>();
        for (Table table : tables) {
            List<Match> matches = matches(table, candidates);
            scan(
                    store,
                    table,
                    row -> matches.forEach(
                            match -> match.add(row.cell(table.columns().indexOf(match.column)))));
            Set<Column> linked = new HashSet<>();
            for (Match match : matches) {
                if (match.isLikely() && linked.add(match.column)) {
                    notes.add(TransferMessages.get(
                            "workbook.link",
                            table.shown(),
                            match.column.shown,
                            match.target.table().shown(),
                            match.target.column().shown,
                            match.missing));
                }
            }
        }
        return notes;
    }

    private static List<Candidate> candidates(DatabaseContext store, Table table) {
        List<Candidate> left = table.columns().stream()
                .filter(column -> table.columns().indexOf(column) < LEADING_COLUMNS
                        || table.primaryKey().contains(column))
                .filter(column -> column.type == Type.INTEGER || column.type == Type.STRING)
                .map(column -> new Candidate(table, column, new KeyCounter()))
                .collect(Collectors.toCollection(ArrayList::new));
        scan(
                store,
                table,
                row -> left.removeIf(candidate -> {
                    Object value = row.cell(table.columns().indexOf(candidate.column()));
                    return value == null || !candidate.values().add(Collections.singletonList(value));
                }));
        return left;
    }

    /** Those whose names agree come first. Small numbers match any key, so they need their names to agree. */
    private static List<Match> matches(Table table, List<Candidate> candidates) {
        List<Match> matches = new ArrayList<>();
        for (Column column : table.columns()) {
            String name = letters(column.shown);
            boolean isUnique = candidates.stream().anyMatch(own -> own.column().equals(column));
            boolean isOwnKey = isUnique && (table.columns().indexOf(column) == 0 || name.equals("id"));
            for (Candidate target : candidates) {
                if (target.table().equals(table) || target.column().type != column.type) {
                    continue;
                }
                boolean isTheirKey = target.table().columns().indexOf(target.column()) == 0
                        || target.table().primaryKey().contains(target.column());
                String stem = letters(target.table().shown()).replaceFirst("(?<=..)(ies|es|en|s|e|y)$", "");
                boolean isNamedAlike =
                        (!stem.isEmpty() && name.contains(stem) && (isTheirKey || column.type == Type.STRING))
                                || (!isOwnKey && isTheirKey && name.equals(letters(target.column().shown)));
                if (isNamedAlike || (column.type == Type.STRING && !isUnique)) {
                    matches.add(new Match(column, target, isNamedAlike));
                }
            }
        }
        matches.sort(Comparator.comparing(match -> !match.isNamedAlike));
        return matches;
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    private static void scan(DatabaseContext store, Table table, Consumer<DataRecord> action) {
        RecordSources.listing(RowsFactory.table(store, table, TableOptions.NONE).read(), source -> {
            source.records().scan(row -> {
                action.accept(row);
                return true;
            });
            return true;
        });
    }
}
