package org.skang.squeal.internal.ddl;

import java.util.List;

/** H2 commits each statement, and grants rights on whole tables. */
final class H2Alterations extends Alterations {
    H2Alterations(Ddl ddl) {
        super(ddl);
    }

    @Override
    public HistoryDdl history(String in) {
        return new HistoryDdl(ddl, in) {
            @Override
            public List<String> share() {
                return shareThroughView((table, column) -> """
                        EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.TABLE_PRIVILEGES p
                          WHERE p.TABLE_SCHEMA = %s AND p.TABLE_NAME = %s AND p.PRIVILEGE_TYPE = 'SELECT'
                            AND (p.GRANTEE IN (CURRENT_USER, 'PUBLIC')
                              OR p.GRANTEE IN (SELECT ROLE_NAME FROM INFORMATION_SCHEMA.ROLES)))""".formatted(ddl.literal(in), table));
            }
        };
    }
}
