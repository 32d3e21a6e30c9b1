package org.skang.squeal.internal.transfer;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.skang.squeal.internal.ddl.SchemaStatements;
import org.skang.squeal.internal.ddl.UndoableStatement;
import org.skang.squeal.internal.dialect.catalog.Catalog;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.rows.DatabaseContext;
import org.skang.squeal.internal.schema.Table;
import org.skang.transfer.TransferOptions;

/** Names the table that each source table goes to. A schema stays a schema where the target has any. */
final class SyncTargets {
    private final DatabaseContext to;
    private final Catalog catalog;
    private final boolean hasSchemas;

    /** The schema whose tables keep only their own names, or ''. */
    private final String dropped;

    SyncTargets(DatabaseContext to, List<Table> sources, TransferOptions options) {
        this.to = to;
        catalog = to.connections().dialect().catalog();
        hasSchemas = catalog.listsOtherSchemas()
                && !to.connections().await(catalog::defaultSchema).isEmpty();
        dropped = !hasSchemas && options.schemas().size() == 1 && !options.has(TransferOptions.Flag.ALL_SCHEMAS)
                ? options.schemas().get(0)
                : "";
        sources.stream()
                .filter(table -> !hasSchemas && !schemaOf(table).isEmpty() && !isDropped(table))
                .findFirst()
                .ifPresent(table ->
                        options.notes().accept(TransferMessages.get("note.flattened", table.shown(), name(table))));
    }

    String name(Table source) {
        String name =
                isDropped(source) ? source.shown().substring(schemaOf(source).length() + 1) : source.shown();
        // There a dot would lead out of the database that was asked for.
        return catalog.listsOtherSchemas() ? name : name.replace('.', '_');
    }

    /** The statements that make the schemas which these tables need and the target lacks. */
    List<UndoableStatement> schemasFor(List<Table> sources) {
        Set<String> missing = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        sources.stream()
                .map(SyncTargets::schemaOf)
                .filter(schema -> hasSchemas && !schema.isEmpty())
                .forEach(missing::add);
        if (!missing.isEmpty()) {
            to.connections().await(catalog::schemas).forEach(missing::remove);
        }
        return missing.stream()
                .map(schema ->
                        SchemaStatements.create(to.connections().dialect().syntax(), schema))
                .toList();
    }

    private boolean isDropped(Table source) {
        return !dropped.isEmpty() && schemaOf(source).equalsIgnoreCase(dropped);
    }

    /** Its schema as users see it, or '' for the default one. */
    private static String schemaOf(Table source) {
        return source.shown()
                .substring(
                        0,
                        Math.max(
                                0,
                                source.shown().length() - source.name().name().length() - 1));
    }
}
