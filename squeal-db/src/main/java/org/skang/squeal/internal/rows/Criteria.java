package org.skang.squeal.internal.rows;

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
import org.skang.squeal.internal.query.Match;
import org.skang.squeal.internal.query.Ordering;
import org.skang.squeal.internal.query.Shape;
import org.skang.squeal.internal.query.Slot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.sql.Codec;
import org.skang.squeal.internal.sql.Codecs;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Stuff;
import org.skang.thing.View;
import org.skang.value.IsoText;
import org.skang.value.Type;

/** Turns reads, views and options into SQL. */
final class Criteria {
    private static final Codec NAME = new Codec(ResultSet::getString, Codecs::bind);
    private static final Pattern KEY_MARK = Pattern.compile("'%k'|%k\\b|'(?:[^']|'')*+'");
    private static final Pattern ORDER_STEP = Pattern.compile("(?is)(-?)(.+?)(?:\\s+(?:asc|(desc)))?");

    private final Source source;
    private final Shape shape;

    Criteria(Source source) {
        this.source = source;
        shape = source.shape;
    }

    /** The {@code where} option, unless it is for reads by key. */
    List<Sql> standing() {
        String where = source.options.where();
        return where == null || where.isBlank() || keyMarks() > 0 ? List.of() : List.of(condition(where, List.of()));
    }

    /** A script's condition. The line break ends any comment in it. */
    Sql condition(String text, List<? extends @Nullable Object> values) {
        return SqlRunner.bind(shape.dialect(), text + "\n", values);
    }

    Sql byKeys(Collection<?> keys) {
        String where = source.options.where();
        int marks = keyMarks();
        if (where == null || marks == 0) {
            return Sql.any(Match.pieces(keys.stream()
                            .map(key -> source.fit(shape.key(), source.parts(key)))
                            .filter(Objects::nonNull)
                            .toList())
                    .stream()
                    .map(some -> Match.anyOf(shape, shape.key(), some))
                    .toList());
        }
        String bound = KEY_MARK.matcher(where)
                .replaceAll(found -> isKeyMark(found) ? "?" : Matcher.quoteReplacement(found.group()));
        return Sql.any(keys.stream()
                .map(key -> condition(bound, key instanceof List<?> parts ? parts : Collections.nCopies(marks, key)))
                .toList());
    }

    Sql byValues(Map<String, ? extends @Nullable Object> values) {
        List<Sql> conditions = new ArrayList<>();
        values.forEach((name, value) -> {
            List<Slot> slot = List.of(source.slot(name));
            Collection<?> options = value instanceof Collection<?> several ? several : Collections.singletonList(value);
            conditions.add(Match.anyOf(
                    shape,
                    slot,
                    options.stream()
                            .map(option -> source.fit(slot, Collections.singletonList(option)))
                            .filter(Objects::nonNull)
                            .toList()));
        });
        return Sql.all(conditions);
    }

    List<Sql> narrowing(View view) {
        List<Sql> conditions =
                new ArrayList<>(view.filters().stream().map(this::filter).toList());
        if (!view.search().isEmpty()) {
            conditions.add(Sql.any(shape.slots().stream()
                    .filter(slot -> source.slot(source.field(slot)) != null)
                    .flatMap(slot -> search(slot, view.search()))
                    .toList()));
        }
        return conditions;
    }

    Ordering ordering(View view) {
        String written = requireNonNullElse(source.options.orderBy(), "").strip();
        List<View.Order> steps = view.order().isEmpty() ? steps(written) : view.order();
        return steps == null
                ? Ordering.of(shape, written, List.of())
                : Ordering.of(
                        shape,
                        "",
                        steps.stream().flatMap(step -> terms(step).stream()).toList());
    }

    private Stream<Sql> search(Slot slot, String text) {
        Type type = slot.column().type;
        Stream<Sql> own = type == Type.STRING || type == Type.ANY
                ? Stream.of(shape.syntax().matches(NameSql.text(shape.syntax(), slot, shape.of(slot)), text, false))
                : Stream.of();
        return source.field(slot).link() == null
                ? own
                : Stream.concat(own, Stream.of(NameSql.contains(source, slot, text)));
    }

    private Sql filter(View.Filter filter) {
        Slot slot = requireNonNull(source.slot(filter.field()));
        String column = shape.of(slot);
        String isEmpty = column + " IS NULL" + (slot.column().isText ? " OR " + column + " = ''" : "");
        return switch (filter.test()) {
            case EMPTY -> new Sql(isEmpty);
            case NOT_EMPTY -> new Sql("NOT (" + isEmpty + ")");
            case CONTAINS -> NameSql.contains(source, slot, IsoText.of(filter.value()));
            case EQUAL -> compare(slot, " = ", filter.value());
            case NOT_EQUAL -> compare(slot, " <> ", filter.value()).add(" OR " + column + " IS NULL");
            case LESS -> compare(slot, " < ", filter.value());
            case AT_MOST -> compare(slot, " <= ", filter.value());
            case GREATER -> compare(slot, " > ", filter.value());
            case AT_LEAST -> compare(slot, " >= ", filter.value());
        };
    }

    private Sql compare(Slot slot, String operator, @Nullable Object value) {
        Column column = slot.column();
        Object fitted = value == null
                ? null
                : value instanceof Number && column.type.isNumeric() ? value : column.type.fit(value);
        // An engine would refuse text that is not one of its own type's values.
        return fitted == null || (column.type == Type.STRING && !column.isText)
                ? new Sql(shape.syntax().asText(shape.of(slot), column) + operator).value(NAME, IsoText.of(value))
                : Match.compare(shape.of(slot), column, operator, fitted);
    }

    private List<Ordering.Term> terms(View.Order step) {
        Slot slot = requireNonNull(source.slot(step.field()));
        String name = step.byName() ? NameSql.linked(source, slot, shape.of(slot), 0) : null;
        return name == null
                ? Ordering.terms(shape, slot, step.descending())
                : List.of(new Ordering.Term("LOWER(" + name + ")", NAME, step.descending(), true));
    }

    /** An order that names only columns, or null if it is other SQL. */
    private @Nullable List<View.Order> steps(String written) {
        List<View.Order> steps = new ArrayList<>();
        for (String item : Names.split(written)) {
            Matcher step = ORDER_STEP.matcher(item);
            Stuff field = step.matches() ? source.stuff.find(step.group(2)) : null;
            if (field == null || source.slot(field) == null) {
                return null;
            }
            steps.add(new View.Order(field, !step.group(1).isEmpty() || step.group(3) != null, false));
        }
        return steps;
    }

    private int keyMarks() {
        return (int) KEY_MARK.matcher(requireNonNullElse(source.options.where(), ""))
                .results()
                .filter(Criteria::isKeyMark)
                .count();
    }

    private static boolean isKeyMark(MatchResult found) {
        return found.group().equals("%k") || found.group().equals("'%k'");
    }
}
