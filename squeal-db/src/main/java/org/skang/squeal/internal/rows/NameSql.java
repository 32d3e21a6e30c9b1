package org.skang.squeal.internal.rows;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Choice;
import org.skang.thing.Computation;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;

/** The names of rows, and of the rows that they link to, as SQL. */
final class NameSql {
    private static final int MOST_DEPTH = 2;
    private static final int MOST_KEYS = 500;

    private NameSql() {}

    /** Whether the database can work out the very name that a row shows. */
    static boolean isExact(Source source, @Nullable Stuff shown) {
        return (shown != null || !(source.stuff.get("listName") instanceof Computation))
                && parts(source, shown).stream().allMatch(field -> source.slot(field) != null);
    }

    /** The name of a row of the table called {@code alias}. Where it is not exact, the row's text fields stand in. */
    static String name(Source source, @Nullable Stuff shown, String alias, int depth) {
        Syntax syntax = source.shape.syntax();
        List<Slot> slots = isExact(source, shown)
                ? parts(source, shown).stream()
                        .map(source::slot)
                        .filter(Objects::nonNull)
                        .toList()
                : source.shape.slots().stream()
                        .filter(slot -> slot.column().isText)
                        .toList();
        List<String> texts = (slots.isEmpty() ? source.shape.key() : slots)
                .stream()
                        .map(slot -> {
                            String column = alias + "." + syntax.quote(slot.label());
                            String linked =
                                    slots.isEmpty() || depth >= MOST_DEPTH ? null : linked(source, slot, column, depth);
                            return linked != null ? linked : text(syntax, slot, column);
                        })
                        .toList();
        return texts.isEmpty() ? "''" : texts.size() == 1 ? texts.get(0) : syntax.spaced(texts);
    }

    /** The name that a link column shows, or null if this database cannot tell. */
    static @Nullable String linked(Source source, Slot slot, String column, int depth) {
        Target target = target(source, slot, depth);
        return target == null
                ? null
                : "(SELECT MIN(" + target.name + ") FROM " + target.from + " WHERE " + target.key + " = " + column
                        + ")";
    }

    /** Whether a column's text, or the name that it shows if it is a link, contains some text. */
    static Sql contains(Source source, Slot slot, String text) {
        Syntax syntax = source.shape.syntax();
        String column = source.shape.of(slot);
        Link link = source.field(slot).link();
        if (link == null) {
            return syntax.matches(text(syntax, slot, column), text, false);
        }
        Target target = target(source, slot, 0);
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
        return Match.anyOf(
                source.shape,
                List.of(slot),
                keys.stream()
                        .map(key -> source.fit(List.of(slot), List.of(key)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    static String text(Syntax syntax, Slot slot, String column) {
        return slot.column().isText ? column : syntax.asText(column, slot.column());
    }

    private record Target(String from, String key, String name) {}

    private static @Nullable Target target(Source source, Slot slot, int depth) {
        Link link = source.field(slot).link();
        if (link == null
                || link.isMany()
                || !(link.target() instanceof DbRows rows)
                || !rows.source.store.equals(source.store)) {
            return null;
        }
        Shape shape = rows.source.shape;
        Stuff keyField = link.keyField();
        Slot key = keyField != null
                ? rows.source.slot(keyField)
                : shape.key().size() == 1 ? shape.key().get(0) : null;
        // Strict engines refuse to compare a number with text.
        if (key == null
                || shape.query() != null
                || key.column().type.isNumeric() != slot.column().type.isNumeric()) {
            return null;
        }
        String alias = "link" + depth;
        return new Target(
                shape.prefix() + " " + alias,
                alias + "." + shape.syntax().quote(key.label()),
                name(rows.source, link.shownField(), alias, depth + 1));
    }

    private static List<Stuff> parts(Source source, @Nullable Stuff shown) {
        return shown != null ? List.of(shown) : ListName.fields(source.stuff);
    }
}
