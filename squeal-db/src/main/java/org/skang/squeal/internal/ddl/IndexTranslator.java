package org.skang.squeal.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.squeal.internal.schema.Column;
import org.skang.squeal.internal.schema.Index;
import org.skang.squeal.internal.sql.Token;

/** Rewrites one table's indexes for another engine. */
final class IndexTranslator {
    private final Ddl from;
    private final Ddl to;
    private final ExpressionTranslator expressions;
    private final UnaryOperator<String> newNames;

    IndexTranslator(Ddl from, Ddl to, ExpressionTranslator expressions, UnaryOperator<String> newNames) {
        this.from = from;
        this.to = to;
        this.expressions = expressions;
        this.newNames = newNames;
    }

    /** The nearest index, or null if there is none. What it lacks is told to {@code losses}. */
    @Nullable
    Index translate(Index index, @Nullable String name, Consumer<Compromise.Loss> losses) {
        List<String> columns = index.columns().stream().map(newNames).toList();
        boolean isOrdinary = index.method().matches("|hash|brin");
        if (isOrdinary && index.keysSql() == null) {
            return new Index(name, columns, index.isUnique(), index.isConstraint(), "", null);
        }
        String keys =
                isOrdinary ? keys(from.syntax.lexer().tokens(requireNonNull(index.keysSql())), index.isUnique()) : null;
        if (keys != null) {
            return new Index(name, columns, index.isUnique(), false, "", keys.equals(to.list(columns)) ? null : keys);
        }
        if (!isOrdinary || columns.isEmpty()) {
            losses.accept(index.isUnique() ? Compromise.Loss.NOT_UNIQUE : Compromise.Loss.NO_INDEX);
            return null;
        }
        // Where only a prefix or a collation is lost, whole values still differ.
        boolean staysUnique = index.isUnique() && coversAllRows(index);
        losses.accept(index.isUnique() && !staysUnique ? Compromise.Loss.NOT_UNIQUE : Compromise.Loss.PLAIN_INDEX);
        return Index.on(name, columns, staysUnique);
    }

    private boolean coversAllRows(Index index) {
        List<Token> tokens = from.syntax.lexer().tokens(requireNonNull(index.keysSql()));
        int end = Token.find(tokens, 1, ")");
        return Token.find(tokens, end + 1, "where") < 0
                && Token.split(tokens.subList(1, end), ",").size()
                        == index.columns().size();
    }

    private @Nullable String keys(List<Token> tokens, boolean isUnique) {
        int end = Token.find(tokens, 1, ")");
        List<String> keys = new ArrayList<>();
        for (List<Token> key : Token.split(tokens.subList(1, end), ",")) {
            int order = Token.find(key, 1, "asc", "desc", "nulls");
            List<Token> value = order < 0 ? key : key.subList(0, order);
            Column column = expressions.column(value.get(0));
            // A prefix, a collation or an operator class matters only to what is unique.
            boolean isColumn = column != null && (value.size() == 1 || (!isUnique && isQualifier(value)));
            String sql = expressions.translate(isColumn ? value.subList(0, 1) : value);
            if (sql == null) {
                return null;
            }
            keys.add((isColumn ? sql : "(" + sql + ")")
                    + (order > 0 && key.get(order).is("desc") ? " DESC" : ""));
        }
        int where = Token.find(tokens, end + 1, "where");
        String condition = where < 0 ? "" : expressions.translate(tokens.subList(where + 1, tokens.size()));
        if (condition == null || Token.find(tokens, end + 1, "nulls") > 0) {
            return null;
        }
        return "(" + String.join(", ", keys) + ")" + (condition.isEmpty() ? "" : " WHERE " + condition);
    }

    private static boolean isQualifier(List<Token> key) {
        return key.get(1).is("collate")
                || (key.size() == 2 && key.get(1).isName())
                || (key.size() == 4 && key.get(1).is("(") && key.get(2).kind() == Token.Category.NUMBER);
    }
}
