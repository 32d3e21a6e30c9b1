package org.skang.squeal.internal.rows.criteria;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.connect.SqlRunner;
import org.skang.squeal.internal.dialect.syntax.TextPattern;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.query.KeySorter;
import org.skang.squeal.internal.query.ListQuery;
import org.skang.squeal.internal.query.OrderBy;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.query.SortChoice;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Sql;
import org.skang.squeal.internal.sql.Token;
import org.skang.thing.CompositeKey;
import org.skang.thing.Link;
import org.skang.thing.LinkPath;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.IsoText;
import org.skang.value.LetterOrder;
import org.skang.value.Type;

/** Turns criteria, and the {@code where} and {@code orderBy} options, into SQL. */
public final class CriteriaSql {
    private static final Codec NAME = new Codec(ResultSet::getString, Codecs::bind);
    private static final Pattern KEY_MARK = Pattern.compile("'%k'|%k\\b|'(?:[^']|'')*+'");
    private static final Pattern ONE_NAME = Pattern.compile("[\\p{L}\\p{N}_.]+");
    private static final Pattern ORDER_STEP = Pattern.compile("(?is)(-?)(.+?)(?:\\s+(?:asc|(desc)))?");

    private final TableMapping mapping;
    private final RowLayout layout;

    /** For one table or query. */
    public CriteriaSql(TableMapping mapping) {
        this.mapping = mapping;
        layout = mapping.layout();
    }

    /**
     * The query for a list.
     *
     * @param scope conditions that every row must meet
     * @param pinned the addresses of rows to list even if they do not meet the criteria
     */
    public ListQuery query(Criteria criteria, List<Sql> scope, List<List<@Nullable Object>> pinned, SortChoice choice) {
        List<Sql> narrowing = Stream.of(
                        whereOption(),
                        requireNonNullElse(criteria.selection(), List.<Selection>of()).stream()
                                .map(Selection::condition)
                                .toList(),
                        Stream.ofNullable(criteria.where()).toList(),
                        conditions(criteria.view()))
                .flatMap(List::stream)
                .toList();
        List<Sql> conditions = new ArrayList<>(scope);
        if (narrowing.isEmpty() || pinned.isEmpty()) {
            conditions.addAll(narrowing);
        } else {
            conditions.add(Sql.any(List.of(Sql.all(narrowing), Conditions.anyOf(layout, layout.key(), pinned))));
        }
        OrderBy usual = ordering(criteria.view(), false);
        boolean hasText = criteria.view().order().stream().anyMatch(step -> sortedText(step) != null);
        if (!hasText) {
            return new ListQuery(layout, conditions, usual);
        }
        OrderBy alphabetical = ordering(criteria.view(), true);
        ListQuery anyLength = new ListQuery(layout, conditions, alphabetical);
        return KeySorter.suits(anyLength)
                ? anyLength
                : new ListQuery(
                        layout,
                        conditions,
                        usual.or(alphabetical, session -> choice.isAlphabetical(session, layout, conditions)));
    }

    /** Whether the criteria or the options may leave rows out. */
    public boolean narrows(Criteria criteria) {
        return !requireNonNullElse(criteria.selection(), List.of()).isEmpty()
                || criteria.where() != null
                || criteria.view().narrows()
                || !whereOption().isEmpty();
    }

    /** The {@code where} option, unless it is for reads by key. */
    public List<Sql> whereOption() {
        String where = mapping.options().where();
        return where == null || where.isBlank() || keyMarks() > 0 ? List.of() : List.of(condition(where, List.of()));
    }

    /** A script's condition. The line break ends any comment in it. */
    public Sql condition(String text, List<? extends @Nullable Object> values) {
        return SqlRunner.bind(layout.dialect(), withFields(text) + "\n", values);
    }

    /** Puts the SQL of a field in place of its name in braces. Other braces, as in {d '2031-01-05'}, are the driver's. */
    private String withFields(String sql) {
        StringBuilder text = new StringBuilder();
        int from = 0;
        for (Token token : sql.contains("{") ? layout.syntax().lexer().tokens(sql) : List.<Token>of()) {
            int close = token.is("{") && token.start() >= from ? sql.indexOf('}', token.end()) : -1;
            String name = close < 0 ? "" : sql.substring(token.end(), close).strip();
            if (ONE_NAME.matcher(name).matches()
                    || (close >= 0 && mapping.stuff().find(name) != null)) {
                text.append(sql, from, token.start()).append(layout.of(mapping.querySlot(name)));
                from = close + 1;
            }
        }
        return text.append(sql, from, sql.length()).toString();
    }

    /** The condition for a read by keys. */
    public Sql byKeys(Collection<?> keys) {
        String where = mapping.options().where();
        int marks = keyMarks();
        if (where == null || marks == 0) {
            return Conditions.anyOf(
                    layout,
                    layout.key(),
                    keys.stream()
                            .map(key -> mapping.fit(layout.key(), mapping.keyParts(key)))
                            .filter(Objects::nonNull)
                            .toList());
        }
        String bound = KEY_MARK.matcher(where)
                .replaceAll(found -> isKeyMark(found) ? "?" : Matcher.quoteReplacement(found.group()));
        return Sql.any(keys.stream()
                .map(key -> condition(bound, key instanceof List<?> parts ? parts : Collections.nCopies(marks, key)))
                .toList());
    }

    /** The condition for a read by the values of fields. */
    public Sql byValues(Map<String, ? extends @Nullable Object> values) {
        List<Sql> conditions = new ArrayList<>();
        values.forEach((name, value) -> {
            if (mapping.stuff().field(name).is("isDropped")) {
                // No row has the value now, and listing them all could show what was meant to stay hidden.
                conditions.add(Sql.any(List.of()));
                return;
            }
            List<ColumnSlot> slot = List.of(mapping.querySlot(name));
            Collection<?> options = value instanceof Collection<?> several ? several : Collections.singletonList(value);
            conditions.add(Conditions.anyOf(
                    layout,
                    slot,
                    options.stream()
                            .map(option -> mapping.fit(slot, Collections.singletonList(option)))
                            .filter(Objects::nonNull)
                            .toList()));
        });
        return Sql.all(conditions);
    }

    private List<Sql> conditions(View view) {
        List<Sql> conditions =
                new ArrayList<>(view.filters().stream().map(this::filter).toList());
        if (!view.search().isEmpty()) {
            List<ColumnSlot> slots = LinkPath.searched(mapping.stuff()).stream()
                    .map(mapping::querySlot)
                    .filter(Objects::nonNull)
                    .toList();
            conditions.add(
                    view.isLoose()
                            ? Sql.all(WordSql.inColumns(mapping, slots, view.search()))
                            : Sql.any(slots.stream()
                                    .flatMap(slot -> search(slot, view.search()))
                                    .toList()));
        }
        return conditions;
    }

    private OrderBy ordering(View view, boolean isAlphabetical) {
        String written = requireNonNullElse(mapping.options().orderBy(), "").strip();
        List<View.Order> steps = view.order().isEmpty() ? steps(written) : view.order();
        return steps == null
                ? OrderBy.of(layout, written, List.of())
                : OrderBy.of(
                        layout,
                        "",
                        steps.stream()
                                .flatMap(step -> Stream.concat(
                                        isAlphabetical ? sortKey(step) : Stream.of(), terms(step).stream()))
                                .toList());
    }

    private Stream<Sql> search(ColumnSlot slot, String text) {
        Type type = slot.column().type;
        Stream<Sql> own = type == Type.STRING || type == Type.ANY
                ? Stream.of(layout.syntax().matches(NameSql.text(layout.syntax(), slot, layout.of(slot)), text, false))
                : Stream.of();
        return mapping.field(slot).link() == null
                ? own
                : Stream.concat(own, Stream.of(NameSql.contains(mapping, slot, text)));
    }

    private Sql filter(View.Filter filter) {
        ColumnSlot slot = requireNonNull(mapping.querySlot(filter.field()));
        Link link = filter.field().link();
        if (link != null && filter.value() instanceof CompositeKey key) {
            Sql same = NameSql.linksTo(mapping, slot, link, List.of(key));
            return filter.test() == View.Test.EQUAL
                    ? same
                    : new Sql("CASE WHEN ").add(same).add(" THEN 1 ELSE 0 END = 0");
        }
        String column = layout.of(slot);
        String isEmpty = column + " IS NULL" + (slot.column().isText ? " OR " + column + " = ''" : "");
        return switch (filter.test()) {
            case EMPTY -> new Sql(isEmpty);
            case NOT_EMPTY -> new Sql("NOT (" + isEmpty + ")");
            case CONTAINS -> NameSql.contains(mapping, slot, IsoText.of(filter.value()));
            case EQUAL -> equal(slot, filter.value());
            case NOT_EQUAL -> new Sql("NOT (").add(equal(slot, filter.value())).add(") OR " + column + " IS NULL");
            case LESS -> compare(slot, " < ", filter.value());
            case AT_MOST -> compare(slot, " <= ", filter.value());
            case GREATER -> compare(slot, " > ", filter.value());
            case AT_LEAST -> compare(slot, " >= ", filter.value());
        };
    }

    /** Text must be the same letter for letter, whatever the collation ignores. A link goes by the engine, as its key does. */
    private Sql equal(ColumnSlot slot, @Nullable Object value) {
        if (Conditions.cannotHold(slot.column(), value)) {
            return Sql.any(List.of());
        }
        Sql equal = compare(slot, " = ", value);
        return value instanceof String text
                        && slot.column().isText
                        && mapping.field(slot).link() == null
                ? Sql.all(List.of(
                        equal,
                        layout.syntax()
                                .matches(
                                        NameSql.text(layout.syntax(), slot, layout.of(slot)),
                                        TextPattern.exactly(text))))
                : equal;
    }

    private Sql compare(ColumnSlot slot, String operator, @Nullable Object value) {
        Column column = slot.column();
        Object fitted = value == null
                ? null
                : value instanceof Number && column.type.isNumeric() ? value : column.type.fit(value);
        // For a type such as an enum or a UUID, an engine refuses to compare with text that is not a value of it.
        return fitted == null
                        || (column.type == Type.STRING && (!column.isText || Conditions.cannotHold(column, fitted)))
                ? layout.syntax()
                        .compareText(layout.syntax().asText(layout.of(slot), column), operator, IsoText.of(value))
                : Conditions.compare(layout.of(slot), column, operator, fitted);
    }

    /** The text that a person takes a step of the order to go by, or null. */
    private @Nullable String sortedText(View.Order step) {
        if (!step.byName()) {
            return null;
        }
        ColumnSlot slot = requireNonNull(mapping.querySlot(step.field()));
        String name = NameSql.linked(mapping, slot, layout.prefix(), 0);
        return name != null
                ? name
                : slot.column().isText && slot.column().type == Type.STRING
                        ? NameSql.text(layout.syntax(), slot, layout.of(slot))
                        : null;
    }

    private Stream<OrderBy.Term> sortKey(View.Order step) {
        return Stream.ofNullable(sortedText(step))
                .map(text -> new OrderBy.Term(
                        requireNonNull(mapping.querySlot(step.field())),
                        layout.syntax().sortKey(text, LetterOrder.current()),
                        NAME,
                        step.descending(),
                        true,
                        new OrderBy.Lettered(text, LetterOrder.current())));
    }

    private List<OrderBy.Term> terms(View.Order step) {
        ColumnSlot slot = requireNonNull(mapping.querySlot(step.field()));
        String name = step.byName() ? NameSql.linked(mapping, slot, layout.prefix(), 0) : null;
        return name == null
                ? OrderBy.terms(layout, slot, step.descending())
                : List.of(new OrderBy.Term(slot, "LOWER(" + name + ")", NAME, step.descending(), true));
    }

    /** An order that names only columns, or null if it is other SQL. */
    private @Nullable List<View.Order> steps(String written) {
        List<View.Order> steps = new ArrayList<>();
        for (String item : Names.split(written)) {
            Matcher step = ORDER_STEP.matcher(item);
            Stuff field = step.matches() ? mapping.stuff().find(step.group(2)) : null;
            if (field != null && field.is("isDropped")) {
                continue;
            }
            if (field == null || mapping.querySlot(field) == null) {
                return null;
            }
            steps.add(new View.Order(field, !step.group(1).isEmpty() || step.group(3) != null, false));
        }
        return steps;
    }

    private int keyMarks() {
        return (int) KEY_MARK.matcher(requireNonNullElse(mapping.options().where(), ""))
                .results()
                .filter(CriteriaSql::isKeyMark)
                .count();
    }

    private static boolean isKeyMark(MatchResult found) {
        return found.group().equals("%k") || found.group().equals("'%k'");
    }

    /** The conditions of the {@code where} option, the last read and the script's {@code where}. */
    public List<Sql> ofRead(Criteria criteria) {
        return Stream.of(
                        whereOption(),
                        requireNonNullElse(criteria.selection(), List.<Selection>of()).stream()
                                .map(Selection::condition)
                                .toList(),
                        Stream.ofNullable(criteria.where()).toList())
                .flatMap(List::stream)
                .toList();
    }
}
