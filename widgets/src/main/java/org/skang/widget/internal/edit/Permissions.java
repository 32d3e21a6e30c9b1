package org.skang.widget.internal.edit;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skang.thing.Parent;
import org.skang.thing.Problem;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.StoredRow;
import org.skang.thing.Stuff;
import org.skang.widget.internal.swing.Texts;

/**
 * Whether the user may change a field, delete a row or add one. Each answer is the reason why not, in words for the
 * user, or null if they may. Every widget and command asks here, and a running reaction follows the answer.
 */
public final class Permissions {
    private Permissions() {}

    /** Why a field of this row or parent cannot change. */
    public static @Nullable String whyNotChange(@Nullable Parent parent, Stuff field) {
        String reason = parent instanceof Row row ? whyNot(row, field) : null;
        return reason != null || FieldTraits.isWritable(field) ? reason : Texts.get("field.readOnly", field.label());
    }

    /** Why nothing at all can change in these rows. */
    public static @Nullable String whyNotChange(Rows rows) {
        String reason = rows.readOnlyNotice();
        return reason != null || rows.may(Rows.Action.INSERT) || rows.may(Rows.Action.DELETE)
                ? reason
                : rows.deniedReason(Rows.Action.UPDATE, null);
    }

    /** Why a row cannot be deleted. */
    public static @Nullable String whyNotDelete(Row row) {
        return whyNot(row, null);
    }

    /** Why no row can be added. */
    public static @Nullable String whyNotAdd(Rows rows) {
        return whyNot(rows, Rows.Action.INSERT, null);
    }

    /** Why a row that is yet to be added could not be given a value in this field. */
    public static @Nullable String whyNotAdd(Rows rows, Stuff field) {
        String reason = whyNotAdd(rows);
        return reason != null ? reason : rows.deniedReason(Rows.Action.INSERT, field);
    }

    /** The first reason why one of these fields cannot change in one of these rows. */
    public static @Nullable String whyNotChangeAll(List<Row> rows, List<Stuff> fields) {
        return rows.stream()
                .flatMap(row -> fields.stream().map(field -> whyNotChange(row, field)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The unsaved changes, details included, that would not be allowed now. */
    public static Stream<Problem> forbidden(Rows rows) {
        return rows.unsaved().stream()
                .flatMap(row -> Stream.concat(
                        forbidden(row),
                        row instanceof StoredRow stored
                                ? stored.details().stream().flatMap(Permissions::forbidden)
                                : Stream.empty()));
    }

    private static Stream<Problem> forbidden(Row row) {
        return switch (row.state()) {
            case NEW -> problem(row, null, whyNotAdd(row.rows()));
            case DELETED -> problem(row, null, whyNotDelete(row));
            default ->
                row.stuff().fields().stream()
                        .filter(row::isChanged)
                        .flatMap(field -> problem(row, field, whyNot(row, field)));
        };
    }

    private static Stream<Problem> problem(Row row, @Nullable Stuff field, @Nullable String reason) {
        return reason == null ? Stream.empty() : Stream.of(new Problem(row, field, "readOnly", reason));
    }

    /** With no field it is about deleting the row. One that was never stored can always be taken back. */
    private static @Nullable String whyNot(Row row, @Nullable Stuff field) {
        boolean isStored = row.state() != Row.State.NEW;
        String reason = field != null
                ? whyNot(row.rows(), isStored ? Rows.Action.UPDATE : Rows.Action.INSERT, field)
                : isStored
                        ? whyNot(row.rows(), Rows.Action.DELETE, null)
                        : row.rows().readOnlyNotice();
        return reason != null ? reason : row.lockReason(field);
    }

    private static @Nullable String whyNot(Rows rows, Rows.Action action, @Nullable Stuff field) {
        String reason = rows.readOnlyNotice();
        return reason != null ? reason : rows.deniedReason(action, field);
    }
}
