package org.skang.squeal.internal.rows.criteria;

import java.sql.Types;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.rows.mapping.Mapped;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Choice;
import org.skang.thing.CompositeKey;
import org.skang.thing.Computation;
import org.skang.thing.Link;
import org.skang.thing.ListName;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.SearchWords;

/** SQL expressions for the names that rows show, and for the names of the rows that they link to. */
public final class NameSql {
    private static final int MOST_DEPTH = 4;
    private static final int MOST_KEYS = 500;

    private NameSql() {}

    /** Whether SQL can give exactly the name that a row shows. */
    public static boolean isExact(TableMapping mapping, @Nullable Stuff shown) {
        return (shown != null || !(mapping.stuff().get("listName") instanceof Computation))
                && parts(mapping, shown).stream().allMatch(field -> mapping.querySlot(field) != null);
    }

    /** Whether that also holds for the rows that it borrows a part of its name from. */
    public static boolean isExactThroughLinks(TableMapping mapping, @Nullable Stuff shown) {
        return isExactThroughLinks(mapping, shown, 0);
    }

    private static boolean isExactThroughLinks(TableMapping mapping, @Nullable Stuff shown, int depth) {
        return isExact(mapping, shown)
                && parts(mapping, shown).stream().allMatch(field -> {
                    Link link = field.link();
                    TableMapping target = link == null || depth >= MOST_DEPTH ? null : joinable(mapping, field, link);
                    return link == null
                            || (target != null && isExactThroughLinks(target, link.shownField(), depth + 1));
                });
    }

    /** A row's name, by one field or with null by the {@code listName}. Where it is not exact, the text columns stand in. */
    public static String name(TableMapping mapping, @Nullable Stuff shown) {
        return name(mapping, shown, mapping.layout().prefix(), 0);
    }

    private static String name(TableMapping mapping, @Nullable Stuff shown, String alias, int depth) {
        Syntax syntax = mapping.layout().syntax();
        List<ColumnSlot> slots = isExact(mapping, shown)
                ? parts(mapping, shown).stream()
                        .map(mapping::querySlot)
                        .filter(Objects::nonNull)
                        .toList()
                : mapping.layout().slots().stream()
                        .filter(slot -> slot.column().isText)
                        .toList();
        List<String> texts = (slots.isEmpty() ? mapping.layout().key() : slots)
                .stream()
                        .map(slot -> {
                            String column = slot.in(alias, syntax);
                            String linked =
                                    slots.isEmpty() || depth >= MOST_DEPTH ? null : linked(mapping, slot, alias, depth);
                            return linked != null ? linked : text(syntax, slot, column);
                        })
                        .toList();
        if (shown == null && slots.size() == 2 && ListName.isBorrowed(mapping.stuff())) {
            String both = String.join(" IS NOT NULL AND ", columns(syntax, alias, slots)) + " IS NOT NULL";
            return syntax.joinWithSpaces(List.of(texts.get(0), "CASE WHEN " + both + " THEN '/' END", texts.get(1)));
        }
        return texts.isEmpty() ? "''" : texts.size() == 1 ? texts.get(0) : syntax.joinWithSpaces(texts);
    }

    /** The name that a link column of the table with this alias shows, or null if this database cannot tell. */
    static @Nullable String linked(TableMapping mapping, ColumnSlot slot, String alias, int depth) {
        LinkedTable target = target(mapping, slot, alias, depth);
        return target == null
                ? null
                : "(SELECT MIN(" + target.name + ") FROM " + target.from + " WHERE " + target.join() + ")";
    }

    /** Whether a column's text, or the name that it shows if it is a link, contains some text. */
    static Sql contains(TableMapping mapping, ColumnSlot slot, String text) {
        Syntax syntax = mapping.layout().syntax();
        String column = mapping.layout().of(slot);
        Link link = mapping.field(slot).link();
        return link == null
                ? syntax.matches(text(syntax, slot, column), text, false)
                : linksToName(
                        mapping,
                        slot,
                        link,
                        name -> syntax.matches(name, text, false),
                        () -> link.choices(text, MOST_KEYS));
    }

    /** Whether the name that a link column shows has a word. */
    static Sql linksToWord(TableMapping mapping, ColumnSlot slot, SearchWords.Word word) {
        Link link = Objects.requireNonNull(mapping.field(slot).link());
        return linksToName(
                mapping,
                slot,
                link,
                name -> mapping.layout().syntax().hasWord(name, word),
                () -> link.search(word.typed(), MOST_KEYS).stream()
                        .filter(choice -> new SearchWords(List.of(word)).areIn(choice.name()))
                        .toList());
    }

    /** The test is made in SQL if the target can be joined. If not, the target is asked for its choices. */
    private static Sql linksToName(
            TableMapping mapping,
            ColumnSlot slot,
            Link link,
            Function<String, Sql> test,
            Supplier<List<Choice>> choices) {
        Syntax syntax = mapping.layout().syntax();
        String column = mapping.layout().of(slot);
        LinkedTable target = target(mapping, slot, mapping.layout().prefix(), 0);
        if (target != null) {
            String among = link.isComposite()
                    ? "EXISTS (SELECT 1 FROM " + target.from + " WHERE " + target.join() + " AND "
                    : column + " IN (SELECT " + target.keys.get(0) + " FROM " + target.from + " WHERE ";
            return new Sql(among).add(test.apply(target.name)).add(")");
        }
        List<Object> keys = choices.get().stream().map(Choice::key).toList();
        if (link.isMany()) {
            String list = "CONCAT(',', REPLACE(" + text(syntax, slot, column) + ", ', ', ','), ',')";
            return Sql.any(keys.stream()
                    .map(key -> syntax.matches(list, "," + IsoText.of(key) + ",", false))
                    .toList());
        }
        return linksTo(mapping, slot, link, keys);
    }

    /** Whether a link to one row has any of these keys. */
    static Sql linksTo(TableMapping mapping, ColumnSlot slot, Link link, List<Object> keys) {
        List<ColumnSlot> slots = ownSlots(mapping, mapping.field(slot), link);
        return Conditions.anyOf(
                mapping.layout(),
                slots,
                keys.stream()
                        .map(key ->
                                mapping.fit(slots, key instanceof CompositeKey whole ? whole.parts() : List.of(key)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    static String text(Syntax syntax, ColumnSlot slot, String column) {
        if (slot.column().jdbcType == Types.CHAR) {
            return "RTRIM(" + column + ")";
        }
        return slot.column().isText ? column : syntax.asText(column, slot.column());
    }

    private record LinkedTable(String from, List<String> keys, List<String> referring, String name) {
        String join() {
            return IntStream.range(0, keys.size())
                    .mapToObj(i -> keys.get(i) + " = " + referring.get(i))
                    .collect(Collectors.joining(" AND "));
        }
    }

    private static @Nullable LinkedTable target(TableMapping mapping, ColumnSlot slot, String ownAlias, int depth) {
        Stuff field = mapping.field(slot);
        Link link = field.link();
        TableMapping target = link == null ? null : joinable(mapping, field, link);
        if (link == null || target == null) {
            return null;
        }
        String alias = "link" + depth;
        Syntax syntax = mapping.layout().syntax();
        return new LinkedTable(
                target.layout().prefix() + " " + alias,
                columns(syntax, alias, target.referredBy(link)),
                columns(syntax, ownAlias, ownSlots(mapping, field, link)),
                name(target, link.shownField(), alias, depth + 1));
    }

    /** A link's target, if that is a table that SQL can join to these rows. */
    private static @Nullable TableMapping joinable(TableMapping mapping, Stuff field, Link link) {
        if (link.isMany()
                || !(link.target() instanceof Mapped rows)
                || !rows.mapping().context().equals(mapping.context())
                || rows.mapping().layout().query() != null) {
            return null;
        }
        List<ColumnSlot> keys = rows.mapping().referredBy(link);
        List<ColumnSlot> own = ownSlots(mapping, field, link);
        // Strict engines refuse to compare a number with text.
        boolean isComparable = keys.size() == own.size()
                && IntStream.range(0, keys.size())
                        .allMatch(i -> keys.get(i).column().type.isNumeric()
                                == own.get(i).column().type.isNumeric());
        return isComparable ? rows.mapping() : null;
    }

    private static List<ColumnSlot> ownSlots(TableMapping mapping, Stuff field, Link link) {
        return link.fields(field).stream()
                .map(mapping::querySlot)
                .filter(Objects::nonNull)
                .toList();
    }

    private static List<String> columns(Syntax syntax, String alias, List<ColumnSlot> slots) {
        return slots.stream().map(slot -> slot.in(alias, syntax)).toList();
    }

    private static List<Stuff> parts(TableMapping mapping, @Nullable Stuff shown) {
        return shown != null ? List.of(shown) : ListName.fields(mapping.stuff());
    }
}
