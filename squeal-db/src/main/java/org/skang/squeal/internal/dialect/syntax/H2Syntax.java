package org.skang.squeal.internal.dialect.syntax;

import java.util.stream.Collectors;
import org.skang.squeal.engine.DatabaseEngine;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.LetterOrder;
import org.skang.value.SearchWords;

/** H2's SQL. */
public final class H2Syntax extends Syntax {
    /** For the built-in engine. */
    public H2Syntax(DatabaseEngine engine) {
        super(engine);
    }

    @Override
    public Sql matches(String expression, String text, boolean whole) {
        return Sql.of(expression + " ILIKE ? ESCAPE '!'", likePattern(text, whole));
    }

    @Override
    public int rowsPerInsert() {
        return ROWS_PER_INSERT;
    }

    /** Java tries a long class member by member, so ASCII is kept out of it. */
    @Override
    public Sql hasWord(String expression, SearchWords.Word word) {
        String regex = WordPattern.regex(
                word.plain(),
                some -> "(?=[\\x{80}-\\x{10ffff}" + ascii(some) + "])" + WordPattern.oneOf(some, WordPattern::escape),
                WordPattern.marks(WordPattern::escape));
        return new Sql("CAST(" + expression + " AS VARCHAR) REGEXP '" + regex + "'");
    }

    private static String ascii(String characters) {
        return characters
                .chars()
                .filter(c -> c < 128)
                .mapToObj(WordPattern::escape)
                .collect(Collectors.joining());
    }

    @Override
    public String sortKey(String expression, LetterOrder order) {
        return translated("CAST(" + expression + " AS VARCHAR)", order, Syntax::quoted);
    }
}
