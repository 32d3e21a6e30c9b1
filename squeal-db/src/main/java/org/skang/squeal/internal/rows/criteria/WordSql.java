package org.skang.squeal.internal.rows.criteria;

import java.util.List;
import java.util.stream.Stream;
import org.skang.squeal.internal.dialect.syntax.Syntax;
import org.skang.squeal.internal.query.ColumnSlot;
import org.skang.squeal.internal.query.Conditions;
import org.skang.squeal.internal.rows.mapping.TableMapping;
import org.skang.squeal.internal.sql.Sql;
import org.skang.value.SearchWords;
import org.skang.value.Type;

/** The conditions for what is typed in a search box. */
public final class WordSql {
    private WordSql() {}

    /** For each word, that some column has it: in its text, in the name that it links to, or as its whole number. */
    static List<Sql> inColumns(TableMapping mapping, List<ColumnSlot> slots, String text) {
        return SearchWords.of(text).words().stream()
                .map(word -> Sql.any(
                        slots.stream().flatMap(slot -> has(mapping, slot, word)).toList()))
                .toList();
    }

    /** For each word, that one of some names has it, or that it is the number in one of some columns. */
    public static List<Sql> inNames(TableMapping mapping, List<String> names, List<ColumnSlot> numbers, String text) {
        Syntax syntax = mapping.layout().syntax();
        return SearchWords.of(text).words().stream()
                .map(word -> Sql.any(Stream.concat(
                                names.stream().map(name -> syntax.hasWord(name, word)),
                                numbers.stream().flatMap(slot -> isNumber(mapping, slot, word)))
                        .toList()))
                .toList();
    }

    private static Stream<Sql> has(TableMapping mapping, ColumnSlot slot, SearchWords.Word word) {
        Syntax syntax = mapping.layout().syntax();
        Type type = slot.column().type;
        Stream<Sql> own = type == Type.STRING || type == Type.ANY
                ? Stream.of(syntax.hasWord(
                        NameSql.text(syntax, slot, mapping.layout().of(slot)), word))
                : isNumber(mapping, slot, word);
        if (mapping.field(slot).link() == null) {
            return own;
        }
        // The number that a link holds is not on screen, unless it is also what the row is known by.
        boolean isShown = type != Type.INTEGER || mapping.layout().key().equals(List.of(slot));
        return Stream.concat(isShown ? own : Stream.of(), Stream.of(NameSql.linksToWord(mapping, slot, word)));
    }

    private static Stream<Sql> isNumber(TableMapping mapping, ColumnSlot slot, SearchWords.Word word) {
        Object number = word.number();
        return number == null || slot.column().type != Type.INTEGER
                ? Stream.of()
                : Stream.of(Conditions.anyOf(mapping.layout(), List.of(slot), List.of(List.of(number))));
    }
}
