package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skang.squeal.internal.schema.Check;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.UserType;
import org.skang.value.Type;

/**
 * Makes tables as nearly as an engine allows. The engine is the judge: a part that it refuses is tried in plainer forms
 * and under another name, and is otherwise left out. Each such case is reported. One thread uses it, for one set of tables.
 */
public final class TableMaker {
    private static final int SHORT_TEXT = 255;

    private final Ddl ddl;
    private final Target target;
    private final Consumer<Compromise> compromises;
    private final List<Runnable> afterRows = new ArrayList<>();

    /** Where the statements run. */
    public interface Target {
        /** Runs a statement, and throws if it fails. */
        void run(String sql);

        /** Runs a statement, and returns false if the engine refuses it. It throws if the engine could not be asked. */
        boolean accepts(String sql);

        /** Remembers a statement that takes back the last one. */
        void undoWith(String sql);
    }

    /** Runs nothing yet. */
    public TableMaker(Ddl ddl, Target target, Consumer<Compromise> compromises) {
        this.ddl = ddl;
        this.target = target;
        this.compromises = compromises;
    }

    /** Makes the types that are missing, and the tables with all that {@link #finish} does not add. They may refer to each other in any order. */
    public void create(List<UserType> types, List<TableDefinition> tables) {
        for (UserType type : types) {
            if (target.accepts("CREATE " + type.kind() + " " + type.name() + " " + type.declaration())) {
                target.undoWith("DROP " + type.kind() + " " + type.name());
            }
        }
        // Tables come first, so that no index takes a table's name.
        List<TableDefinition> made = tables.stream().map(this::createTable).toList();
        for (TableDefinition table : made) {
            for (Index index : table.indexes()) {
                if ((index.isUnique() && index.keysSql() != null) || mayRefuseLongText(table, index, made)) {
                    afterRows.add(() -> addIndex(table, index));
                } else if (!isInline(index)) {
                    addIndex(table, index);
                }
            }
            table.checks().stream()
                    .filter(check -> check.column() == null)
                    .forEach(check -> afterRows.add(() -> addCheck(table.name(), check)));
            addComments(table);
        }
        if (!ddl.allowsForwardReferences()) {
            addForeignKeys(made);
        }
    }

    /** Adds the checks, unique expressions and indexes of long text. Call it once the rows are in: engines compare differently, and a rule that rows break is left out. */
    public void finish() {
        afterRows.forEach(Runnable::run);
    }

    /** The columns of each foreign key and plain unique index. */
    static Stream<List<String>> otherKeys(TableDefinition table) {
        return Stream.concat(
                table.foreignKeys().stream().map(ForeignKey::columns),
                table.indexes().stream().filter(Index::isUnique).map(Index::columns));
    }

    /** An entry of an index has a limited size. One that no key needs waits for the rows, so as not to keep any out. */
    private boolean mayRefuseLongText(TableDefinition table, Index index, List<TableDefinition> tables) {
        boolean isKey = index.isUnique()
                && (table.primaryKey().isEmpty()
                        || tables.stream()
                                .flatMap(other -> other.foreignKeys().stream())
                                .anyMatch(key -> key.target().equals(table.name())
                                        && key.targetColumns().containsAll(index.columns())));
        return !isKey
                && !isInline(index)
                && table.columns().stream()
                        .anyMatch(column -> index.columns().contains(column.name)
                                && (column.type == Type.STRING || column.type == Type.BYTES || column.type == Type.ANY)
                                && (column.size < 0 || column.size > SHORT_TEXT));
    }

    private boolean isInline(Index index) {
        return index.isConstraint() && ddl.allowsForwardReferences();
    }

    /** Returns the table with the columns and the key that it got, and all the other parts that are wanted. */
    private TableDefinition createTable(TableDefinition table) {
        // An index that is only for speed must not narrow its columns.
        Set<String> keyed = Stream.concat(Stream.of(table.primaryKey()), otherKeys(table))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        Function<Column, String> nearest = column -> ddl.typeFor(column, keyed.contains(column.name));
        TableDefinition wanted = table.withColumns(table.columns().stream()
                        .map(column -> column.declaredType != null
                                ? column
                                : column.with(copy -> copy.declaredType = nearest.apply(column)))
                        .toList())
                .withIndexes(table.indexes().stream().filter(this::isInline).toList())
                .withForeignKeys(ddl.allowsForwardReferences() ? table.foreignKeys() : List.of())
                .withChecks(table.checks().stream()
                        .filter(check -> check.column() != null)
                        .toList());
        TableDefinition made = wanted;
        if (!target.accepts(ddl.createTable(wanted))) {
            List<Column> plain = wanted.columns().stream()
                    .map(column -> plainest(column, keyed.contains(column.name)))
                    .toList();
            TableDefinition plainest = new TableDefinition(
                    table.name(),
                    plain,
                    List.of(),
                    wanted.indexes(),
                    wanted.foreignKeys(),
                    List.of(),
                    TableExtras.NONE);
            made = new TableTrial(ddl, target, compromises, plainest).approach(wanted, nearest);
            target.run(ddl.createTable(made));
        }
        target.undoWith(ddl.dropTable(table.name()));
        return made.primaryKey().equals(table.primaryKey())
                ? table
                : table.withIndexes(
                        Stream.concat(Stream.of(Index.on(null, table.primaryKey(), true)), table.indexes().stream())
                                .toList());
    }

    /** Unlimited text takes the least room in a row. */
    private Column plainest(Column column, boolean isKeyed) {
        Column.Builder plain = Column.builder(column.name);
        plain.nullable = column.nullable;
        plain.declaredType = ddl.typeFor(column.type == Type.STRING && !isKeyed ? plain.build() : column, isKeyed);
        return plain.build();
    }

    private void addIndex(TableDefinition table, Index index) {
        if (tryIndex(table.name(), index)) {
            return;
        }
        Index plain = Index.on(index.name(), index.columns(), false);
        boolean isReplaced = index.method().isEmpty()
                && !index.columns().isEmpty()
                && (tryIndex(table.name(), plain)
                        || tryIndex(table.name(), ddl.idioms().shortened(table, plain)));
        report(
                index.isUnique()
                        ? Compromise.Loss.NOT_UNIQUE
                        : isReplaced ? Compromise.Loss.PLAIN_INDEX : Compromise.Loss.NO_INDEX,
                table.name(),
                requireNonNullElse(index.name(), String.join(", ", index.columns())));
    }

    private boolean tryIndex(TableName table, Index index) {
        return names(table, ddl.nameOf(table, index)).stream()
                .anyMatch(name -> target.accepts(ddl.addIndex(
                        table,
                        new Index(
                                name,
                                index.columns(),
                                index.isUnique(),
                                index.isConstraint(),
                                index.method(),
                                index.keysSql()))));
    }

    private void addCheck(TableName table, Check check) {
        String alter = ddl.alter(table) + "ADD ";
        if (!target.accepts(alter + ddl.check(check))
                && (check.name() == null || !target.accepts(alter + ddl.check(new Check(null, check.expression()))))) {
            report(Compromise.Loss.NO_CHECK, table, requireNonNullElse(check.name(), check.expression()));
        }
    }

    /** A required link that may point ahead waits for the rows, if the engine could not otherwise take them. */
    private void addForeignKeys(List<TableDefinition> tables) {
        Set<TableName> ahead =
                tables.stream().map(TableDefinition::name).collect(Collectors.toCollection(HashSet::new));
        for (TableDefinition table : tables) {
            for (ForeignKey key : table.foreignKeys()) {
                boolean isRequired = table.columns().stream()
                        .noneMatch(column -> column.nullable && key.columns().contains(column.name));
                if (isRequired && ahead.contains(key.target()) && !ddl.idioms().suspendsKeys()) {
                    afterRows.add(() -> addForeignKey(key));
                } else {
                    addForeignKey(key);
                }
            }
            ahead.remove(table.name());
        }
    }

    private void addForeignKey(ForeignKey key) {
        String part = String.join(", ", key.columns());
        String wanted = requireNonNullElse(
                key.name(),
                ddl.syntax.fold("fk_" + Ddl.shortened(key.table().name() + "_" + String.join("_", key.columns()))));
        List<List<String>> actions = Stream.of(
                        List.of(key.onDelete(), key.onUpdate()),
                        List.of(key.onDelete(), ""),
                        List.of("", key.onUpdate()),
                        List.of("", ""))
                .distinct()
                .filter(pair -> pair.stream().allMatch(ddl.idioms()::obeys))
                .toList();
        for (List<String> pair : actions) {
            for (String name : names(key.table(), wanted)) {
                if (target.accepts(ddl.addForeignKey(
                        key.table(),
                        new ForeignKey(
                                key.table(),
                                key.columns(),
                                key.target(),
                                key.targetColumns(),
                                pair.get(0),
                                pair.get(1),
                                name)))) {
                    target.undoWith(ddl.dropForeignKey(key.table(), key.named(name)));
                    if (!pair.equals(List.of(key.onDelete(), key.onUpdate()))) {
                        report(Compromise.Loss.NO_ACTION, key.table(), part);
                    }
                    return;
                }
            }
        }
        report(Compromise.Loss.NO_FOREIGN_KEY, key.table(), part);
    }

    private void addComments(TableDefinition table) {
        if (!table.comment().isEmpty() && !target.accepts(ddl.idioms().comment(table.name(), table.comment()))) {
            report(Compromise.Loss.NO_COMMENT, table.name(), "");
        }
        for (Column column : table.columns()) {
            if (!column.comment.isEmpty()
                    && !ddl.idioms().declaresComments()
                    && !target.accepts(ddl.idioms().comment(table.name(), column))) {
                report(Compromise.Loss.NO_COMMENT, table.name(), column.shown);
            }
        }
    }

    /** A name, and a short one for when it is too long or taken. Some engines share names among tables, and some do not. */
    private List<String> names(TableName table, String name) {
        String start = (table.name() + "_" + name).replaceAll("\\W", "").toLowerCase(Locale.ROOT);
        return List.of(
                name,
                ddl.syntax.fold(start.substring(0, Math.min(50, start.length())) + "_"
                        + Integer.toHexString((table.name() + "." + name).hashCode())));
    }

    private void report(Compromise.Loss loss, TableName table, String part) {
        compromises.accept(new Compromise(loss, table, part));
    }
}
