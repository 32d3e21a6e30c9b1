package org.skang.squeal.internal.rows.criteria;

import java.util.function.Function;
import org.skang.squeal.internal.query.RowLayout;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;

/** The condition of a read by keys or values. It is made again when the columns change, as it has their names in it. */
public final class Selection {
    private final TableMapping mapping;
    private final Function<CriteriaSql, Sql> maker;
    private RowLayout madeFor;
    private Sql condition;

    /** Makes the condition at once, so that a mistake in it raises here. */
    public Selection(TableMapping mapping, Function<CriteriaSql, Sql> maker) {
        this.mapping = mapping;
        this.maker = maker;
        madeFor = mapping.layout();
        condition = maker.apply(new CriteriaSql(mapping));
    }

    Sql condition() {
        if (!madeFor.equals(mapping.layout())) {
            condition = maker.apply(new CriteriaSql(mapping));
            madeFor = mapping.layout();
        }
        return condition;
    }
}
