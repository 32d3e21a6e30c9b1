package org.skang.squeal.internal.dialect.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skang.squeal.internal.dialect.MariaDbEngine;
import org.skang.squeal.internal.dialect.syntax.MySqlSyntax;

/** The inputs are what MySQL 8.4 lists in information_schema.columns. */
class MySqlCatalogTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            it's\\x              | varchar(9)   | ""                | 'it''s\\\\x'
            NULL                 | varchar(9)   | ""                | 'NULL'
            ""                   | varchar(9)   | ""                | ''
            5                    | int unsigned | ""                | 5
            0x6162               | varbinary(3) | ""                | 0x6162
            2020-01-01           | date         | ""                | '2020-01-01'
            CURRENT_TIMESTAMP(3) | datetime(3)  | DEFAULT_GENERATED | CURRENT_TIMESTAMP(3)
            concat(_utf8mb3\\'a\\\\\\'b\\',_utf8mb3\\'Ã©\\') | text | DEFAULT_GENERATED | concat('a\\'b','é')
            """)
    void aDefaultBecomesSql(String listed, String type, String extra, String sql) {
        MariaDbEngine engine = new MariaDbEngine();
        assertThat(new MySqlCatalog(engine, new MySqlSyntax(engine)).defaultSql(listed, type, extra))
                .isEqualTo(sql);
    }
}
