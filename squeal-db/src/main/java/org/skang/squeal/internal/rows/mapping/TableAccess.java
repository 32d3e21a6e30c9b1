package org.skang.squeal.internal.rows.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Names;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.ColumnLimits;
import org.skang.squeal.internal.schema.Privilege;
import org.skang.squeal.internal.schema.Rights;
import org.skang.squeal.internal.schema.Table;
import org.skang.squeal.internal.sql.SquealMessages;
import org.skang.squeal.internal.write.Junction;
import org.skang.thing.Access;
import org.skang.thing.Rows;
import org.skang.thing.StoreStuff;
import org.skang.thing.Stuff;

/** Says what the user's rights mean for a mapping's rows and fields. It never waits. */
public record TableAccess(TableMapping mapping) implements Access {
    @Override
    public @Nullable String denial(Rows.Action action, @Nullable Stuff field) {
        Table table = mapping.layout().table();
        if (table == null) {
            return null;
        }
        if (table.rights().source() == Rights.Source.FILE
                && action != Rows.Action.READ
                && (field == null || field.isStored())) {
            return SquealMessages.get("database.readOnly");
        }
        if (field == null) {
            return ofRows(table, action);
        }
        if (action == Rows.Action.READ && field.isRecord()) {
            return StoreStuff.denial(field, action, null);
        }
        ManyToMany many = mapping.manyToMany().get(field);
        return many != null ? ofPairs(many.junction(), action, field) : ofColumn(table, action, field);
    }

    @Override
    public void checkReadable(String name, boolean mustExist) {
        Table table = mapping.layout().table();
        if (table != null) {
            table.checkReadable(name, mustExist);
        }
    }

    @Override
    public boolean hides(String name, boolean mustExist) {
        Table table = mapping.layout().table();
        return table != null && table.hides(name, mustExist);
    }

    private @Nullable String ofRows(Table table, Rows.Action action) {
        Privilege privilege = privilege(action);
        ColumnSlot version = mapping.version();
        if (!table.rights().allows(privilege)
                || (version != null
                        && privilege == Privilege.UPDATE
                        && !table.rights().allows(privilege, version.column()))) {
            return SquealMessages.get("denied.rows." + action, mapping.stuff().label());
        }
        return privilege != Privilege.INSERT
                ? null
                : table.columns().stream()
                        .filter(column -> isNeeded(table, column)
                                && !(table.offers(column) && table.rights().allows(privilege, column)))
                        .findFirst()
                        .map(column -> SquealMessages.get(
                                "denied.needed", mapping.stuff().label(), Names.caption(column.shown)))
                        .orElse(null);
    }

    /** Whether no row can be added without a value for the column. */
    private boolean isNeeded(Table table, Column column) {
        ColumnSlot slot = mapping.layout().slotOf(column);
        return (slot != null && mapping.field(slot).is("isInherited"))
                || (!column.nullable
                        && column.defaultSql == null
                        && !new ColumnLimits(column, table.traits()).fillsIn());
    }

    private @Nullable String ofColumn(Table table, Rows.Action action, Stuff field) {
        ColumnSlot slot = mapping.storedSlot(field);
        if (slot == null || !slot.isStored() || action == Rows.Action.READ) {
            return null;
        }
        String ofAll = action == Rows.Action.UPDATE ? ofRows(table, action) : null;
        return ofAll != null || table.rights().allows(privilege(action), slot.column())
                ? ofAll
                : SquealMessages.get("denied.field." + action, field.label());
    }

    private static @Nullable String ofPairs(Junction junction, Rows.Action action, Stuff field) {
        Table pairs = junction.table();
        List<String> keys = List.of(junction.own().name, junction.other().name);
        boolean mayRead = pairs.rights().allows(Privilege.SELECT, keys)
                && pairs.links().stream().anyMatch(key -> key.columns().contains(junction.other().name));
        boolean mayChange = pairs.rights().allows(Privilege.INSERT, keys)
                || (action == Rows.Action.UPDATE && pairs.rights().allows(Privilege.DELETE));
        return (action == Rows.Action.READ ? mayRead : mayChange)
                ? null
                : SquealMessages.get("denied.field." + action, field.label());
    }

    private static Privilege privilege(Rows.Action action) {
        return action == Rows.Action.READ ? Privilege.SELECT : Privilege.valueOf(action.name());
    }
}
