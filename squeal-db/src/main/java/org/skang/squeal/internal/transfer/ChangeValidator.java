package org.skang.squeal.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.format.DataRecord;
import org.skang.squeal.internal.files.TransferMessages;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.rows.BulkAccess;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.thing.DetachedRowValidator;
import org.skang.thing.Problem;
import org.skang.thing.Stuff;
import org.skang.value.IsoText;
import org.skang.value.Type;
import org.skang.value.Unparsed;
import org.skang.value.Values;

/** Works out what a pending row changes, and validates that through Stuff. Only the thread that owns the Things may use it. */
final class ChangeValidator {
    private final ColumnMapping mapping;
    private final List<Stuff> fields;
    private final DetachedRowValidator rules;
    private final @Nullable Object[] given;
    private final BitSet filledIn = new BitSet();
    private final BitSet generated = new BitSet();

    /** Fields that a stored row keeps whatever the record says. */
    private final BitSet fixed = new BitSet();

    /** Fields that the server changes with each update that does not set them. */
    private final BitSet stamped = new BitSet();

    /** Required fields that a trigger may fill in a new row, and in a stored one. */
    private final BitSet filledOnInsert = new BitSet();

    private final BitSet filledOnUpdate = new BitSet();

    private final BitSet singlePrecision = new BitSet();
    private final int version;
    private final boolean copiesOddValues;

    /**
     * A validator for one source.
     *
     * @param copiesOddValues whether the source is of the same engine, so that its own text for a value can be trusted
     */
    ChangeValidator(ColumnMapping mapping, List<Integer> key, boolean copiesOddValues) {
        this.mapping = mapping;
        this.copiesOddValues = copiesOddValues;
        Destination destination = mapping.destination();
        BulkAccess backing = destination.backing();
        fields = destination.fields();
        rules = new DetachedRowValidator(destination.rows(), fields);
        given = fields.stream()
                .map(DetachedRowValidator.givenValues(destination.rows())::get)
                .toArray();
        ColumnSlot counter = backing == null ? null : backing.version();
        version = counter == null ? -1 : counter.index();
        key.forEach(fixed::set);
        for (ColumnSlot slot :
                backing == null ? List.<ColumnSlot>of() : backing.shape().slots()) {
            Column column = slot.column();
            WriteTraits traits =
                    requireNonNull(requireNonNull(backing).shape().table()).traits();
            stamped.set(slot.index(), traits.stamped().contains(column.name) && mapping.column(slot.index()) >= 0);
            filledOnInsert.set(slot.index(), !column.nullable && traits.mayFill(Privilege.INSERT, column));
            filledOnUpdate.set(slot.index(), !column.nullable && traits.mayFill(Privilege.UPDATE, column));
            filledIn.set(slot.index(), column.isFilledIn() || !slot.isStored());
            generated.set(
                    slot.index(),
                    column.isIdentity
                            || (column.isFilledIn() && fields.get(slot.index()).is("isKey")));
            fixed.set(slot.index(), fixed.get(slot.index()) || column.isReadOnly || slot.index() == version);
            singlePrecision.set(slot.index(), column.jdbcType == Types.REAL);
        }
    }

    /** Fills in what the rows themselves give, which may be part of the key. Safe on any thread. */
    void complete(PendingRow incoming, BadRecords badRecords) {
        for (int i = 0; i < given.length; i++) {
            Object value = incoming.values[i];
            if (given[i] != null
                    && value != null
                    && !(value instanceof DataRecord.Mark)
                    && !Values.same(value, given[i])) {
                badRecords.add(incoming, mapping.column(i), TransferMessages.get("master.other"));
            }
            incoming.values[i] = given[i] != null ? given[i] : value;
        }
    }

    /** Leaves the row with all of its row's values and the fields to write, or marks it bad. */
    void validate(PendingRow incoming, BadRecords badRecords) {
        FetchedRow stored = incoming.stored;
        BitSet checked = stored == null ? fillNew(incoming) : compare(incoming, stored.values, badRecords);
        if (stored != null && incoming.written.isEmpty()) {
            return;
        }
        if (stored != null) {
            incoming.written.or(stamped);
        }
        if (version >= 0 && (stored != null || incoming.values[version] == null)) {
            incoming.values[version] = stored != null && stored.values[version] instanceof Long count ? count + 1 : 1L;
            incoming.written.set(version);
        }
        for (int i = checked.nextSetBit(0); i >= 0; i = checked.nextSetBit(i + 1)) {
            if (incoming.values[i] instanceof PendingRow.Pending pending) {
                incoming.defer(i, pending, null);
                checked.clear(i);
            } else if (incoming.values[i] == null && (stored == null ? filledOnInsert : filledOnUpdate).get(i)) {
                checked.clear(i);
            } else if (copiesOddValues && incoming.values[i] instanceof Unparsed && isOddInSource(incoming, i)) {
                checked.clear(i);
            }
        }
        for (Problem problem : rules.problems(incoming.values, checked)) {
            int position = fields.indexOf(problem.field());
            badRecords.add(incoming, position < 0 ? -1 : mapping.column(position), problem.message());
        }
    }

    private boolean isOddInSource(PendingRow incoming, int position) {
        return incoming.entry.cell(mapping.column(position)) instanceof Unparsed;
    }

    private BitSet fillNew(PendingRow incoming) {
        BitSet checked = new BitSet();
        @Nullable Object[] values = incoming.values;
        for (int i = 0; i < values.length; i++) {
            boolean isGiven = values[i] == null ? !generated.get(i) : !(values[i] instanceof DataRecord.Mark);
            values[i] = isGiven ? values[i] : fields.get(i).newDefault();
            incoming.written.set(i, isGiven || values[i] != null);
            checked.set(i, isGiven || !filledIn.get(i));
        }
        return checked;
    }

    private BitSet compare(PendingRow incoming, @Nullable Object[] stored, BadRecords badRecords) {
        @Nullable Object[] values = incoming.values;
        for (int i = 0; i < values.length; i++) {
            Object value = values[i] == DataRecord.Mark.UNSET ? null : values[i];
            boolean stays = value == DataRecord.Mark.ABSENT
                    || fixed.get(i)
                    || (value == null && generated.get(i))
                    || isSame(i, value, stored[i]);
            if (!stays && given[i] != null) {
                badRecords.add(incoming, -1, TransferMessages.get("master.other"));
            }
            values[i] = stays ? stored[i] : value;
            incoming.written.set(i, !stays);
        }
        return (BitSet) incoming.written.clone();
    }

    /** Whether writing the value would leave the stored one as it is. */
    private boolean isSame(int position, @Nullable Object value, @Nullable Object stored) {
        if (value == null || stored == null || Values.same(value, stored)) {
            return Values.same(value, stored);
        }
        if (value instanceof PendingRow.Pending pending) {
            return pending.text().equals(IsoText.of(stored))
                    || pending.text()
                            .equalsIgnoreCase(
                                    requireNonNull(fields.get(position).link()).nameOf(stored));
        }
        if (value instanceof OffsetDateTime mine && stored instanceof OffsetDateTime theirs) {
            return mine.isEqual(theirs);
        }
        if (value instanceof Double mine && stored instanceof Double theirs) {
            return singlePrecision.get(position) && mine.floatValue() == theirs.floatValue();
        }
        // A file has only text for a value that was never of its column's type.
        boolean isUntyped = stored instanceof Unparsed
                || (fields.get(position).type() == Type.ANY
                        && mapping.source().origin().isSeparated());
        return isUntyped && IsoText.of(value).equals(IsoText.of(stored));
    }
}
