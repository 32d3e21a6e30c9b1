package org.skang.squeal.internal.connect;

import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;

/** HikariCP takes "feature not supported" for a broken connection, and would end its transaction. */
final class UnsupportedIsHarmless implements SQLExceptionOverride {
    @java.lang.Override
    public SQLExceptionOverride.Override adjudicate(SQLException error) {
        return ErrorTranslator.isUnsupported(error)
                ? SQLExceptionOverride.Override.DO_NOT_EVICT
                : SQLExceptionOverride.Override.CONTINUE_EVICT;
    }
}
