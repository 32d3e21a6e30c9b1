package org.skang.squeal.internal.write;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.engine.ErrorKind;
import org.skang.squeal.internal.connect.ErrorTranslator;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.FetchedRow;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.schema.WriteTraits;
import org.skang.value.Values;

/**
 * Inserts one row and finds it again, wherever triggers or rules have put it and under whatever key. It goes by the
 * key if it can. Failing that it searches for the row's other values, before and after, which may scan the table.
 */
final class ObservedInsert {
    private final WriteContext context;
    private final RowChecker checker;
    private final Change change;
    private final Table table;
    private final WriteTraits traits;
    private final List<ColumnSlot> key;
    private final boolean hasKey;

    /** Whether the row may end up under another key, or in another table. */
    private final boolean mayMove;

    /** Whether a trigger may set the key, on an engine that does not tell what it has set. */
    private final boolean isKeyUntold;

    private Effort effort;

    /** How hard to look for the row. Each costs more, so it is tried only when the one before has left a doubt. */
    private enum Effort {
        KEY,
        SEARCH,
        COUNT
    }

    ObservedInsert(WriteContext context, Change change, boolean isMerge) throws SQLException {
        this.context = context;
        this.change = change;
        checker = new RowChecker(context);
        table = change.table();
        traits = context.traits(table);
        key = change.shape.key();
        hasKey = !key.isEmpty() && change.written.containsAll(key);
        isKeyUntold = mayFillKey()
                && change.shape
                                .syntax()
                                .keyRetrieval(
                                        key.stream().map(ColumnSlot::column).toList())
                        == Syntax.KeyRetrieval.IDENTITY_ONLY;
        mayMove = isKeyUntold
                || traits.mayCancel(Privilege.INSERT)
                || traits.mayReplace(Privilege.INSERT)
                || traits.mayRewrite(table.name());
        // Another try would use up more generated keys.
        boolean isLikelyToMove = traits.mayReplace(Privilege.INSERT) && !(isMerge && hasKey && table.isView());
        effort = isLikelyToMove || isKeyUntold || (mayMove && !traits.rollsBack()) ? Effort.SEARCH : Effort.KEY;
    }

    /** Returns whether the row went in. */
    boolean run() throws SQLException {
        if (!mayMove || !traits.rollsBack()) {
            return insert();
        }
        @Nullable Object[] wanted = change.after.clone();
        while (true) {
            Effort tried = effort;
            SQLException error = context.attempt(table, session -> {
                if (!insert()) {
                    throw NoEffectException.of(change.kind, traits);
                }
            });
            if (error != null && !(error instanceof NoEffectException)) {
                throw error;
            }
            if (error == null || effort == tried) {
                return error == null;
            }
            System.arraycopy(wanted, 0, change.after, 0, wanted.length);
        }
    }

    /** Returns false, having raised the effort, if only more of that could tell what happened. */
    private boolean insert() throws SQLException {
        change.readdress();
        boolean wasThere = hasKey
                && traits.intercepts(Privilege.INSERT)
                && !checker.at(change).isEmpty();
        boolean searches = effort != Effort.KEY;
        long size = effort == Effort.COUNT ? checker.count(table) : -1;
        List<FetchedRow> twins = searches ? checker.alike(change) : List.of();
        long changes = searches && table.isView() ? totalChanges() : -1;
        boolean isCounted;
        try {
            isCounted = send();
        } catch (SQLException e) {
            // A trigger that fails after the row is in does not take it out of such a table.
            if (!traits.rollsBack()
                    && traits.intercepts(Privilege.INSERT)
                    && hasKey
                    && !wasThere
                    && context.isRefusal(e)) {
                change.isPermanent = checker.locate(change);
            }
            throw e;
        }
        isCounted = changes < 0 ? isCounted : totalChanges() > changes;
        change.readdress();
        boolean isProof = !wasThere || (isCounted && !isKeyUntold && (searches || !table.isView()));
        if (change.address.contains(null) ? takeDrawnKey(isCounted) : isProof && checker.locate(change)) {
            return true;
        }
        if (!mayMove) {
            return isCounted;
        }
        if (!searches) {
            effort = table.isView() || !checker.alike(change).isEmpty() ? Effort.SEARCH : effort;
            return isCounted && effort == Effort.KEY;
        }
        if (findAmong(checker.alike(change), twins)) {
            return true;
        }
        boolean mayBeHidden =
                traits.has(WriteTraits.Feature.RESTRICTED) || traits.has(WriteTraits.Feature.ROW_SECURITY);
        if (!isCounted || changes >= 0 || mayBeHidden || !traits.mayReplace(Privilege.INSERT)) {
            return isCounted;
        }
        // The count may be of another table's rows.
        effort = Effort.COUNT;
        return size >= 0 && checker.count(table) > size;
    }

    /** Takes the one row that was not there before for the change's own. Returns whether there are more rows now. */
    private boolean findAmong(List<FetchedRow> now, List<FetchedRow> before) {
        Set<@Nullable Object> known = new HashSet<>();
        before.forEach(row -> known.add(change.shape.identityOf(row.values)));
        List<FetchedRow> added = now.stream()
                .filter(row -> !known.contains(change.shape.identityOf(row.values)))
                .toList();
        if (added.size() == 1) {
            change.foundAs(added.get(0));
        }
        return now.size() > before.size();
    }

    /** Asks for the whole key, since a trigger may change it. Rules, policies and grants can all forbid the asking. */
    private boolean send() throws SQLException {
        boolean asksForKey = !(hasKey && !mayFillKey()) && !traits.has(WriteTraits.Feature.RETURNS_NO_KEYS);
        while (true) {
            Inserts statement = new Inserts(context.session, change, asksForKey ? key : List.of(), true);
            try {
                return context.survivable(session -> statement.run(List.of(change)));
            } catch (SQLException e) {
                boolean isDenied = context.fault(e) == ErrorKind.DENIED;
                boolean mayBeIn = !traits.rollsBack() && traits.intercepts(Privilege.INSERT);
                if (mayBeIn || !(isDenied || ErrorTranslator.isUnsupported(e))) {
                    throw e;
                }
                if (!isDenied || !leaveOutDefaults()) {
                    if (!asksForKey) {
                        throw e;
                    }
                    asksForKey = false;
                }
            }
        }
    }

    /** A column that only gets its default needs no grant if it is not named. Returns whether there was one. */
    private boolean leaveOutDefaults() {
        List<ColumnSlot> named = change.written;
        change.written = named.stream()
                .filter(slot -> key.contains(slot) || !isDefault(slot.column(), change.after[slot.index()]))
                .toList();
        return change.written.size() < named.size();
    }

    private boolean isDefault(Column column, @Nullable Object value) {
        return value == null
                ? !table.isView() && column.defaultSql == null && !column.isFilledIn()
                : Values.same(value, column.defaultValue);
    }

    /** Goes by the number that the key's sequence last gave this connection. Returns whether the row is there. */
    private boolean takeDrawnKey(boolean isCounted) throws SQLException {
        if (key.size() != 1 || hasKey || table.isView() || traits.mayReplace(Privilege.INSERT)) {
            return false;
        }
        ColumnSlot slot = key.get(0);
        String name = change.shape.syntax().quote(table.name());
        try {
            change.after[slot.index()] = context.survivable(
                            session -> context.transactions().lastGenerated(session, name, slot.column()))
                    .map(slot.column().type::fit)
                    .orElse(null);
        } catch (SQLException e) {
            if (context.fault(e) != ErrorKind.DENIED) {
                throw e;
            }
        }
        change.readdress();
        if (change.address.contains(null) || checker.locate(change)) {
            return change.result != null;
        }
        if (!isCounted || mayFillKey()) {
            change.after[slot.index()] = null;
            change.readdress();
        }
        return false;
    }

    private boolean mayFillKey() {
        return key.stream().anyMatch(slot -> traits.mayFill(Privilege.INSERT, slot.column()));
    }

    private long totalChanges() throws SQLException {
        return context.transactions().totalChanges(context.session);
    }
}
