package org.skang.squeal.internal.change;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.FieldDefinition;
import org.skang.squeal.SchemaEdit;
import org.skang.squeal.SchemaPlan;
import org.skang.squeal.internal.connect.Schema;
import org.skang.squeal.internal.ddl.Alterations;
import org.skang.squeal.internal.dialect.Dialect;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ForeignKey;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.TableDefinition;
import org.skang.squeal.internal.schema.TableExtras;
import org.skang.squeal.internal.schema.TableName;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.squeal.internal.sql.Session;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.sql.Token;
import org.skang.value.Type;

/** Works out one edit on one connection. It changes nothing, and throws for what cannot be done. */
final class Planner {
    /** PostgreSQL would cut a longer name without a word. */
    private static final int LONGEST_NAME = 63;

    final Schema schema;
    final Session session;

    private final Dialect dialect;
    private final Alterations alterations;
    private final boolean isApplying;

    Planner(DatabaseContext database, Session session, boolean isApplying) {
        this.session = session;
        this.isApplying = isApplying;
        schema = database.schema();
        dialect = database.connections().dialect();
        alterations = dialect.ddl().alterations();
    }

    static IllegalArgumentException refusal(String key, Object... arguments) {
        return new IllegalArgumentException(SquealMessages.get(key, arguments));
    }

    static void checkName(String name) {
        if (name.isBlank()
                || !name.strip().equals(name)
                || name.getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME) {
            throw refusal("schema.name", name, LONGEST_NAME);
        }
    }

    Steps plan(SchemaEdit edit) throws SQLException {
        if (edit instanceof SchemaEdit.Create create) {
            TableDefinition table = newTable(create.table(), create.fields());
            return new Steps(List.of(alterations.create(table)), Renames.none(table.name()));
        }
        Table table = schema.table(session, edit.table());
        TableDefinition current = schema.definition(session, table.name());
        if (edit instanceof SchemaEdit.Alter alter) {
            return alter(table, current, alter);
        }
        if (edit instanceof SchemaEdit.Extract extract) {
            return extract(table, current, extract);
        }
        if (edit instanceof SchemaEdit.Rename rename) {
            return rename(table, rename.to());
        }
        checkUnused(table, null);
        RowSurvey survey = new RowSurvey(dialect, session, table);
        return survey.steps(
                statements(current, List.of()),
                new Renames(table.name(), null, Map.of(), List.of()),
                List.of(survey.loss(null)));
    }

    boolean hasRows(Table table) throws SQLException {
        return session.queryLong(new Sql("SELECT 1 FROM " + dialect.syntax().quote(table.name())
                        + dialect.syntax().limit(0, 1)))
                > 0;
    }

    private TableName freeName(String name) throws SQLException {
        if (schema.find(session, name) != null) {
            throw refusal("schema.tableTaken", name);
        }
        TableName table = schema.newName(session, name);
        checkName(table.name());
        return table;
    }

    private TableDefinition newTable(String name, List<FieldDefinition> given) throws SQLException {
        TableDraft draft = new TableDraft(
                dialect,
                new TableDefinition(
                        freeName(name), List.of(), List.of(), List.of(), List.of(), List.of(), TableExtras.NONE));
        List<FieldSettings> fields =
                new ArrayList<>(given.stream().map(FieldSettings::new).toList());
        boolean hasKey = fields.stream().anyMatch(field -> field.is("isKey"));
        if (!hasKey && fields.stream().noneMatch(field -> field.name().equalsIgnoreCase("id"))) {
            fields.add(0, new FieldSettings(FieldDefinition.of("id", Type.INTEGER)));
        }
        List<FieldSettings> key = fields.stream()
                .filter(field -> hasKey ? field.is("isKey") : field.name().equalsIgnoreCase("id"))
                .toList();
        for (FieldSettings field : fields) {
            TableDraft.Target target =
                    name.equalsIgnoreCase(field.text("references")) ? ownKey(draft.current, key, name) : target(field);
            draft.add(field, target, key.contains(field), key.equals(List.of(field)));
        }
        return checkDefaults(draft);
    }

    /** The key of a table that is not there yet, which may come after the field that refers to it. */
    private TableDraft.Target ownKey(TableDefinition empty, List<FieldSettings> key, String name) throws SQLException {
        if (key.size() != 1 || name.equalsIgnoreCase(key.get(0).text("references"))) {
            throw refusal("schema.noKey", name);
        }
        return new TableDraft.Target(
                empty.name(), new TableDraft(dialect, empty).add(key.get(0), target(key.get(0)), true, true));
    }

    private TableDraft.@Nullable Target target(FieldSettings field) throws SQLException {
        String name = field.text("references");
        if (name == null) {
            return null;
        }
        Table table = schema.table(session, name);
        if (table.key().size() != 1) {
            throw refusal("schema.noKey", name);
        }
        return new TableDraft.Target(
                table.name(),
                requireNonNull(schema.definition(session, table.name())
                        .find(table.key().get(0).name)));
    }

    private Steps alter(Table table, TableDefinition current, SchemaEdit.Alter edit) throws SQLException {
        TableDraft draft = new TableDraft(dialect, current);
        List<Column> removed =
                edit.remove().stream().map(draft::column).distinct().toList();
        for (Column column : removed) {
            draft.remove(column);
            checkUnused(table, column);
        }
        set(table, draft, edit.set(), removed);
        for (FieldDefinition given : edit.add()) {
            FieldSettings field = new FieldSettings(given);
            if (field.is("isKey")) {
                throw refusal("schema.key", field.name());
            }
            draft.add(field, target(field), false, false);
        }
        TableDefinition wanted = checkDefaults(draft);
        if (wanted.columns().isEmpty()) {
            throw refusal("schema.lastField", table.shown());
        }
        List<String> statements = new ArrayList<>(alterations.aroundRetyping(
                session, table.name(), alterations.retyped(current, wanted), statements(current, List.of(wanted))));
        statements.addAll(alterations.renameColumns(table.name(), draft.renamed));
        RowSurvey survey = new RowSurvey(dialect, session, table);
        if (isApplying && !statements.isEmpty()) {
            alterations.holdRows(session, table.name());
        }
        survey.check(current, wanted);
        List<SchemaPlan.DataLoss> losses = new ArrayList<>();
        for (Column column : removed) {
            losses.add(survey.loss(column));
        }
        Map<String, String> renamed = new LinkedHashMap<>(draft.renamed);
        renamed.keySet().removeIf(name -> current.find(name) == null);
        return survey.steps(
                statements, new Renames(table.name(), table.name(), renamed, Column.names(removed)), losses);
    }

    private void set(Table table, TableDraft draft, List<FieldDefinition> fields, List<Column> removed)
            throws SQLException {
        Set<Column> seen = new HashSet<>(removed);
        Map<Column, String> names = new LinkedHashMap<>();
        for (FieldDefinition given : fields) {
            FieldSettings field = new FieldSettings(given);
            Column column = draft.column(requireNonNullElse(field.text("was"), field.name()));
            if (!seen.add(column)) {
                throw refusal("schema.twice", column.shown);
            }
            if (field.has("isKey")
                    && field.is("isKey") != draft.current.primaryKey().contains(column.name)) {
                throw refusal("schema.key", column.shown);
            }
            draft.set(column, field, target(field));
            if (requireNonNull(draft.wanted().find(column.name)).type != column.type) {
                checkUnlinked(table, draft.wanted(), column);
            }
            if (field.text("was") != null && !field.name().equals(column.shown)) {
                checkDependents(table, column, false);
                names.put(column, field.name());
            }
        }
        draft.rename(names);
    }

    private Steps rename(Table table, String to) throws SQLException {
        checkName(to);
        checkDependents(table, null, false);
        TableName name = new TableName(table.name().schema(), dialect.syntax().fold(to));
        if (schema.baseTables(session).keySet().stream()
                .anyMatch(other ->
                        other.schema().equals(name.schema()) && other.name().equalsIgnoreCase(to))) {
            throw refusal("schema.tableTaken", to);
        }
        return new Steps(
                List.of(alterations.renameTable(table.name(), name)),
                new Renames(table.name(), name, Map.of(), List.of()));
    }

    /** The text stays until the last statement, so a change that stops halfway loses nothing. */
    private Steps extract(Table table, TableDefinition current, SchemaEdit.Extract edit) throws SQLException {
        TableDraft first = new TableDraft(dialect, current);
        Column text = first.column(edit.field());
        if (text.type != Type.STRING || text.isReadOnly) {
            throw refusal("schema.notText", text.shown);
        }
        checkUnused(table, text);
        FieldDefinition name = FieldDefinition.of("name")
                .with("required", true)
                .with("isUnique", true)
                .with("maxLength", text.isText && text.size > 0 ? (Object) text.size : null);
        TableDefinition list = newTable(edit.to(), List.of(name));
        FieldDefinition link = FieldDefinition.of(text.shown + "_id", Type.INTEGER);
        Column added = first.add(new FieldSettings(link), null, false, false);
        TableDraft second = new TableDraft(dialect, first.wanted());
        second.set(
                added,
                new FieldSettings(link.with("required", !text.nullable)),
                new TableDraft.Target(list.name(), list.columns().get(0)));
        second.replace(text, added);
        if (isApplying) {
            alterations.holdRows(session, table.name());
        }
        List<String> statements = new ArrayList<>(List.of(alterations.create(list)));
        statements.addAll(statements(current, List.of(first.wanted())));
        statements.addAll(alterations.moveValues(table.name(), text.name, added.name, list));
        statements.addAll(statements(first.wanted(), List.of(second.wanted())));
        return new Steps(statements, new Renames(table.name(), table.name(), Map.of(), List.of(text.name)));
    }

    /** The tables that refer to this one take part, since their keys may have to be made again. */
    private List<String> statements(TableDefinition current, List<TableDefinition> wanted) throws SQLException {
        List<TableDefinition> before = new ArrayList<>(List.of(current));
        List<TableDefinition> after = new ArrayList<>(wanted);
        for (ForeignKey key : schema.referrers(session, current.name())) {
            if (before.stream().noneMatch(table -> table.name().equals(key.table()))) {
                before.add(schema.definition(session, key.table()));
                after.add(schema.definition(session, key.table()));
            }
        }
        for (TableDefinition changed : wanted) {
            after.replaceAll(table -> widenLinks(table, current, changed));
        }
        return new ArrayList<>(alterations.between(before, after));
    }

    /** A link must hold every key, so it grows with the column that it leads to. */
    private static TableDefinition widenLinks(TableDefinition table, TableDefinition before, TableDefinition after) {
        List<Column> columns = new ArrayList<>(table.columns());
        for (ForeignKey key : table.foreignKeys()) {
            for (int i = 0;
                    key.target().equals(before.name()) && i < key.columns().size();
                    i++) {
                String link = key.columns().get(i);
                Column was = before.find(key.targetColumns().get(i));
                Column now = after.find(key.targetColumns().get(i));
                if (was != null && now != null && now.type == Type.STRING && Widening.exceeds(now.size, was.size)) {
                    columns.replaceAll(column -> column.name.equals(link)
                                    && column.type == Type.STRING
                                    && Widening.exceeds(now.size, column.size)
                            ? column.with(wider -> wider.size = now.size)
                            : column);
                }
            }
        }
        return table.withColumns(columns);
    }

    private static TableDefinition checkDefaults(TableDraft draft) {
        for (Column column : draft.wanted().columns()) {
            String refusal =
                    column.defaultValue == null || draft.current.columns().contains(column)
                            ? null
                            : ValueFit.refusal(
                                    column.defaultValue,
                                    column.with(unlimited -> unlimited.size = -1),
                                    column,
                                    WriteTraits.NONE);
            if (refusal != null) {
                throw refusal("schema.default", column.shown, refusal);
            }
        }
        return draft.wanted();
    }

    /** Both ends of a link must be of one type. */
    private void checkUnlinked(Table table, TableDefinition wanted, Column column) throws SQLException {
        checkReferrers(table, column);
        for (ForeignKey key : schema.definition(session, table.name()).foreignKeys()) {
            if (key.columns().contains(column.name) && wanted.foreignKeys().contains(key)) {
                throw refusal("schema.linked", column.shown, key.target().name());
            }
        }
    }

    private void checkUnused(Table table, @Nullable Column column) throws SQLException {
        checkReferrers(table, column);
        checkDependents(table, column, column == null);
    }

    private void checkReferrers(Table table, @Nullable Column column) throws SQLException {
        for (ForeignKey key : schema.referrers(session, table.name())) {
            if (column == null
                    ? !key.table().equals(table.name())
                    : key.targetColumns().contains(column.name)) {
                throw refusal(
                        "schema.referred",
                        column == null ? table.shown() : column.shown,
                        schema.table(session, key.table()).shown());
            }
        }
    }

    /** Most engines would let the column go, and the trigger would then fail every write. */
    private void checkTriggers(Table table, Column column) {
        for (WriteTraits.Trigger trigger : table.traits().triggers()) {
            List<Token> tokens = dialect.syntax().lexer().tokens(requireNonNullElse(trigger.body(), ""));
            for (int i = 2; i < tokens.size() && !alterations.tracksTriggers(); i++) {
                if (tokens.get(i - 2).is("new", "old")
                        && tokens.get(i - 1).is(".")
                        && tokens.get(i).text().equalsIgnoreCase(column.name)) {
                    throw refusal("schema.trigger", column.shown, table.shown());
                }
            }
        }
    }

    private void checkDependents(Table table, @Nullable Column column, boolean dropsTable) throws SQLException {
        if (column != null) {
            checkTriggers(table, column);
        }
        for (Map.Entry<String, String> view :
                alterations.fragileViews(session, table.name(), dropsTable).entrySet()) {
            List<Token> tokens = dialect.syntax().lexer().tokens(view.getValue());
            Predicate<String> uses = name -> tokens.stream()
                    .anyMatch(token -> token.isName() && token.text().equalsIgnoreCase(name));
            if (uses.test(table.name().name()) && (column == null || uses.test(column.name))) {
                throw refusal("schema.view", column == null ? table.shown() : column.shown, view.getKey());
            }
        }
    }
}
