package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.convert.ConventionDetector;
import org.skang.squeal.internal.convert.HeaderMatcher;
import org.skang.squeal.internal.convert.NullTexts;
import org.skang.squeal.internal.convert.TypeGuesser;
import org.skang.squeal.internal.ddl.Ddl;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.files.RecordSource;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableName;
import org.skang.thing.Stuff;
import org.skang.transfer.TransferOptions;
import org.skang.value.Numbers;
import org.skang.value.Type;

/** The table that a file needs. */
final class TableInference {

    /** By column of the file; null for one that is left out. */
    private final List<@Nullable Column> byColumn = new ArrayList<>();

    private final List<Column> columns = new ArrayList<>();
    private final List<Column> key;

    /** Reads all of the feed. */
    TableInference(RecordSource file, TransferOptions options, Syntax syntax) {
        RecordSource source = NullTexts.applied(file, options.nulls());

        List<String> names = names(source, options.columns());
        int id = IntStream.range(0, names.size())
                .filter(column -> names.get(column).equalsIgnoreCase("id"))
                .findFirst()
                .orElse(-1);
        List<TypeGuesser> guesses =
                names.stream().map(name -> new TypeGuesser(options.locale())).toList();
        KeyCounter ids = new KeyCounter();
        AtomicBoolean idRepeats = new AtomicBoolean();
        AtomicLong count = new AtomicLong();
        source.records().scan(entry -> {
            for (int column = 0; column < names.size() && entry.flaw() == null; column++) {
                guesses.get(column).add(entry.cell(column));
            }
            if (id >= 0
                    && !ids.add(Collections.singletonList(
                            requireNonNullElse(Numbers.decimal(entry.text(id)), entry.text(id))))) {
                idRepeats.set(true);
            }
            if (count.incrementAndGet() % 10_000 == 0) {
                options.progress().reached(source.name(), count.get());
            }
            return true;
        });
        ConventionDetector detector = new ConventionDetector(
                source,
                IntStream.range(0, names.size())
                        .mapToObj(column -> names.get(column).isEmpty()
                                ? Type.ANY
                                : guesses.get(column).column("").type)
                        .toList(),
                options.locale());
        for (int column = 0; column < names.size(); column++) {
            boolean isMargin = source.headers().get(column).isEmpty()
                    && guesses.get(column).isEmpty();
            String name = names.get(column);
            Column made = isMargin || name.isEmpty()
                    ? null
                    : guesses.get(column)
                            .column(syntax.fold(name), source, detector, column, options.notes())
                            .with(named -> named.shown = name);
            byColumn.add(made);
            if (made != null) {
                columns.add(made);
            }
        }
        if (columns.isEmpty()) {
            throw TransferMessages.error("create.noColumns", source.name());
        }
        boolean hasId = id >= 0 && guesses.get(id).isFull() && !idRepeats.get();
        List<Column> chosen = options.key().isEmpty() && hasId
                ? List.of(requireNonNull(byColumn.get(id)))
                : options.key().stream()
                        .map(name -> Column.named(columns, name, source.name()))
                        .toList();
        key = chosen.stream().map(part -> makeKey(part, chosen.size() == 1)).toList();
    }

    private Column makeKey(Column part, boolean isWholeKey) {
        Column required = part.with(column -> {
            column.nullable = false;
            column.isIdentity = isWholeKey && part.type == Type.INTEGER && part.shown.equalsIgnoreCase("id");
        });
        Collections.replaceAll(columns, part, required);
        Collections.replaceAll(byColumn, part, required);
        return required;
    }

    TableDefinition definition(Ddl ddl, TableName name) {
        return ddl.define(name, columns, Column.names(key), List.of(), List.of());
    }

    /** The field for each column of the file, given the new table's. */
    List<@Nullable Stuff> fields(List<Stuff> made) {
        return byColumn.stream()
                .<@Nullable Stuff>map(column -> column == null ? null : made.get(columns.indexOf(column)))
                .toList();
    }

    /** "id integer key, name string". */
    @Override
    public String toString() {
        return columns.stream()
                .map(column -> TransferMessages.abbreviate(column.shown) + " " + column.type
                        + (key.contains(column) ? " key" : ""))
                .collect(Collectors.joining(", "));
    }

    /** A name for each column, no two alike; '' for one that the user leaves out. */
    private static List<String> names(RecordSource source, Map<String, String> chosen) {
        Map<Integer, String> renamed = new HashMap<>();
        chosen.forEach((header, name) -> renamed.put(HeaderMatcher.column(source.headers(), header), name));
        Set<String> used = new HashSet<>();
        List<String> names = new ArrayList<>();
        for (String header : source.headers()) {
            String wanted = renamed.getOrDefault(
                    names.size(),
                    header.isBlank()
                            ? "column_" + (names.size() + 1)
                            : header.strip().replaceAll("[\\s\\p{Cc}]+", " "));
            String name = wanted;
            for (int copy = 2; !name.isEmpty() && !used.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = wanted + "_" + copy;
            }
            names.add(name);
        }
        return names;
    }
}
