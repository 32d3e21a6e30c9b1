package org.skang.squeal.internal.dialect.syntax;

import java.util.List;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.schema.Column;

/** Where the SQL of MySQL 8 is not MariaDB's. */
public final class MySqlSyntax extends MariaDbSyntax {
    /** For the built-in engine. */
    public MySqlSyntax(DatabaseEngine engine) {
        super(engine);
    }

    /** It has no RETURNING. */
    @Override
    public KeyRetrieval keyRetrieval(List<Column> wanted) {
        return KeyRetrieval.IDENTITY_ONLY;
    }
}
