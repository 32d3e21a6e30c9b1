package org.skang.squeal.internal.rows.criteria;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.Mapped;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Choice;
import org.skang.thing.Computation;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;

/** SQL expressions for the names that rows show, and for the names of the rows that they link to. */
public final class NameSql {
    private static final int MOST_DEPTH = 2;
    private static final int MOST_KEYS = 500;

    private NameSql() {}

    /** Whether SQL can give exactly the name that a row shows. */
    public static boolean isExact(TableMapping mapping, @Nullable Stuff shown) {
        return (shown != null || !(mapping.stuff().get("listName") instanceof Computation))
                && parts(mapping, shown).stream().allMatch(field -> mapping.slot(field) != null);
    }

    /** A row's name, by one field or with null by the {@code listName}. Where it is not exact, the text columns stand in. */
    public static String name(TableMapping mapping, @Nullable Stuff shown) {
        return name(mapping, shown, mapping.layout().prefix(), 0);
    }

    private static String name(TableMapping mapping, @Nullable Stuff shown, String alias, int depth) {
        Syntax syntax = mapping.layout().syntax();
        List<ColumnSlot> slots = isExact(mapping, shown)
                ? parts(mapping, shown).stream()
                        .map(mapping::slot)
                        .filter(Objects::nonNull)
                        .toList()
                : mapping.layout().slots().stream()
                        .filter(slot -> slot.column().isText)
                        .toList();
        List<String> texts = (slots.isEmpty() ? mapping.layout().key() : slots)
                .stream()
                        .map(slot -> {
                            String column = alias + "." + syntax.quote(slot.label());
                            String linked = slots.isEmpty() || depth >= MOST_DEPTH
                                    ? null
                                    : linked(mapping, slot, column, depth);
                            return linked != null ? linked : text(syntax, slot, column);
                        })
                        .toList();
        return texts.isEmpty() ? "''" : texts.size() == 1 ? texts.get(0) : syntax.joinWithSpaces(texts);
    }

    /** The name that a link column shows, or null if this database cannot tell. */
    static @Nullable String linked(TableMapping mapping, ColumnSlot slot, String column, int depth) {
        LinkedTable target = target(mapping, slot, depth);
        return target == null
                ? null
                : "(SELECT MIN(" + target.name + ") FROM " + target.from + " WHERE " + target.key + " = " + column
                        + ")";
    }

    /** Whether a column's text, or the name that it shows if it is a link, contains some text. */
    static Sql contains(TableMapping mapping, ColumnSlot slot, String text) {
        Syntax syntax = mapping.layout().syntax();
        String column = mapping.layout().of(slot);
        Link link = mapping.field(slot).link();
        if (link == null) {
            return syntax.matches(text(syntax, slot, column), text, false);
        }
        LinkedTable target = target(mapping, slot, 0);
        if (target != null) {
            return new Sql(column + " IN (SELECT " + target.key + " FROM " + target.from + " WHERE ")
                    .add(syntax.matches(target.name, text, false))
                    .add(")");
        }
        List<Object> keys =
                link.choices(text, MOST_KEYS).stream().map(Choice::key).toList();
        if (link.isMany()) {
            String list = "CONCAT(',', REPLACE(" + text(syntax, slot, column) + ", ', ', ','), ',')";
            return Sql.any(keys.stream()
                    .map(key -> syntax.matches(list, "," + IsoText.of(key) + ",", false))
                    .toList());
        }
        return Conditions.anyOf(
                mapping.layout(),
                List.of(slot),
                keys.stream()
                        .map(key -> mapping.fit(List.of(slot), List.of(key)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    static String text(Syntax syntax, ColumnSlot slot, String column) {
        return slot.column().isText ? column : syntax.asText(column, slot.column());
    }

    private record LinkedTable(String from, String key, String name) {}

    private static @Nullable LinkedTable target(TableMapping mapping, ColumnSlot slot, int depth) {
        Link link = mapping.field(slot).link();
        if (link == null
                || link.isMany()
                || !(link.target() instanceof Mapped rows)
                || !rows.mapping().context().equals(mapping.context())) {
            return null;
        }
        RowLayout layout = rows.mapping().layout();
        ColumnSlot key = rows.mapping().referredBy(link);
        // Strict engines refuse to compare a number with text.
        if (key == null
                || layout.query() != null
                || key.column().type.isNumeric() != slot.column().type.isNumeric()) {
            return null;
        }
        String alias = "link" + depth;
        return new LinkedTable(
                layout.prefix() + " " + alias,
                alias + "." + layout.syntax().quote(key.label()),
                name(rows.mapping(), link.shownField(), alias, depth + 1));
    }

    private static List<Stuff> parts(TableMapping mapping, @Nullable Stuff shown) {
        return shown != null ? List.of(shown) : ListName.fields(mapping.stuff());
    }
}
