package org.skang.squeal.internal.schema;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;

/**
 * A table or view, with what is needed to read and write its rows. Immutable.
 *
 * @param shown the name that scripts and users see
 * @param primaryKey empty if it has none
 * @param uniqueKeys the primary key and every other set of columns that must be unique
 * @param checks each CHECK's expression, by the constraint's name
 * @param traits as they were when the table was read
 * @param links the foreign keys whose targets the user may read
 */
public record Table(
        TableName name,
        String shown,
        boolean isView,
        List<Column> columns,
        List<Column> primaryKey,
        List<List<Column>> uniqueKeys,
        List<ForeignKey> foreignKeys,
        Map<String, String> checks,
        WriteTraits traits,
        Rights rights,
        List<ForeignKey> links) {
    /** Copies the collections. */
    public Table {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
        uniqueKeys = uniqueKeys.stream().map(List::copyOf).toList();
        foreignKeys = List.copyOf(foreignKeys);
        links = List.copyOf(links);
        checks = Collections.unmodifiableMap(new LinkedHashMap<>(checks));
    }

    /** A view, which has no keys or checks. */
    public static Table ofView(TableName name, String shown, List<Column> columns, WriteTraits traits, Rights rights) {
        return new Table(
                name, shown, true, columns, List.of(), List.of(), List.of(), Map.of(), traits, rights, List.of());
    }

    /** This table with one more column, which is its only key. */
    public Table withKey(Column key) {
        List<Column> all = Stream.concat(Stream.of(key), columns.stream()).toList();
        return new Table(
                name,
                shown,
                isView,
                all,
                List.of(key),
                List.of(List.of(key)),
                foreignKeys,
                checks,
                traits,
                rights,
                links);
    }

    /** This table with rows that also have some columns which the user may not read. */
    public Table offering(List<Column> more) {
        Rights wider = rights.with(Privilege.SELECT, Column.names(more));
        return new Table(
                name, shown, isView, columns, primaryKey, uniqueKeys, foreignKeys, checks, traits, wider, links);
    }

    /** The column with this name, an exact match first, or null. */
    public @Nullable Column find(String column) {
        return Column.find(columns, column);
    }

    /** The column with this name. Throws {@link IllegalArgumentException} that suggests the nearest. */
    public Column column(String column) {
        if (find(column) == null) {
            checkReadable(column, true);
        }
        return Column.named(columns, column, shown);
    }

    /** Whether rows have this column. A user who may read none may still add rows, so then they have all. */
    public boolean offers(Column column) {
        return rights.allows(Privilege.SELECT, column) || !rights.allows(Privilege.SELECT);
    }

    /**
     * Throws if a name is that of a column which the user may not read.
     *
     * @param mustExist whether a name that the catalog does not list is taken for one that it hides
     */
    public void checkReadable(String name, boolean mustExist) {
        if (hides(name, mustExist)) {
            Column column = find(name);
            List<String> known = columns.stream().map(each -> each.shown).toList();
            throw column != null
                    ? Rights.denied("denied.column", column.shown, shown)
                    : Rights.denied("denied.noColumn", name, shown, Names.suggestion(name, known));
        }
    }

    /** Whether {@link #checkReadable} would throw. */
    public boolean hides(String name, boolean mustExist) {
        Column column = find(name);
        return column != null ? !offers(column) : mustExist && rights.source() == Rights.Source.GRANTS_THAT_HIDE;
    }

    /** The columns with these names. */
    public List<Column> columns(List<String> names) {
        return names.stream().map(this::column).toList();
    }

    /** Whether the other has the same columns, keys, checks and rights. */
    public boolean isLike(Table other) {
        return facts().equals(other.facts());
    }

    private List<Object> facts() {
        return List.of(
                columns.stream().map(Column::facts).toList(),
                Column.names(primaryKey),
                uniqueKeys.stream().map(Column::names).toList(),
                foreignKeys,
                checks,
                rights,
                links);
    }

    /** What identifies a row: the primary key, else a unique key that is never NULL, else nothing. */
    public List<Column> key() {
        return !primaryKey.isEmpty()
                ? primaryKey
                : uniqueKeys.stream()
                        .filter(key -> key.stream().noneMatch(column -> column.nullable))
                        .findFirst()
                        .orElse(List.of());
    }

    /** Whether the engine lets no two rows have the same values in these columns, NULL included. */
    public boolean isUnique(List<Column> some) {
        return uniqueKeys.stream().anyMatch(some::containsAll)
                && some.stream()
                        .allMatch(column ->
                                !column.nullable || (primaryKey.contains(column) && uniqueKeys.contains(primaryKey)));
    }

    /** Whether it has free text outside its keys. */
    public boolean hasText() {
        return columns.stream()
                .anyMatch(column -> column.isText
                        && column.choices == null
                        && !primaryKey.contains(column)
                        && foreignKeys.stream().noneMatch(key -> key.columns().contains(column.name)));
    }
}
