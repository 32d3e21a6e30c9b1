package org.skang.squeal.internal.rows.criteria;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.sql.Sql;
import org.skang.thing.Stuff;
import org.skang.thing.View;

/**
 * Which rows are listed, and in what order. It is immutable, so all the lists of a detail can share one.
 *
 * @param selection the conditions of the last read; null before the first
 * @param where the script's own condition, or null
 * @param view the search, filters and order in force, whoever set them
 * @param programView the search, filters and order that the program last set itself
 */
public record Criteria(
        @Nullable List<Selection> selection, @Nullable Sql where, View view, View programView) {
    /** A table that has not been read. */
    public static final Criteria UNREAD = new Criteria(null, null, View.ALL, View.ALL);

    /** Every row. */
    public static final Criteria ALL = new Criteria(List.of(), null, View.ALL, View.ALL);

    /** Whether there has been a read. */
    public boolean isRead() {
        return selection != null;
    }

    /** After a read. That keeps only the order, unless it is the first: what was set before that was meant for it. */
    public Criteria afterRead(List<Selection> conditions) {
        return isRead()
                ? new Criteria(
                        conditions, null, View.ALL.withOrder(view.order()), View.ALL.withOrder(programView.order()))
                : new Criteria(conditions, where, view, programView);
    }

    /** With another condition from the script. */
    public Criteria withWhere(@Nullable Sql condition) {
        return new Criteria(selection, condition, view, programView);
    }

    /** With another search, filters and order. */
    public Criteria withView(View other) {
        return new Criteria(selection, where, other, programView);
    }

    /** With another search and filters as the program's own. */
    public Criteria withProgramView(View other) {
        return new Criteria(selection, where, view, other);
    }

    /** Whether a person has changed the search or the filters. */
    public boolean isSearched() {
        return !view.narrowsLike(programView);
    }

    /** Without what a person has searched for or filtered. */
    public Criteria unsearched() {
        return withView(programView.withOrder(view.order()));
    }

    /** Without the filters and the order of fields that are no longer columns. */
    public Criteria onlyOf(Predicate<Stuff> isColumn) {
        return new Criteria(selection, where, onlyOf(view, isColumn), onlyOf(programView, isColumn));
    }

    /** Whether the two differ in nothing but their order. */
    public boolean selectsSameRows(Criteria other) {
        return equals(other.withView(other.view.withOrder(view.order()))
                .withProgramView(other.programView.withOrder(programView.order())));
    }

    private static View onlyOf(View view, Predicate<Stuff> isColumn) {
        return new View(
                view.search(),
                view.filters().stream()
                        .filter(filter -> isColumn.test(filter.field()))
                        .toList(),
                view.order().stream()
                        .filter(step -> isColumn.test(step.field()))
                        .toList(),
                view.isLoose());
    }
}
