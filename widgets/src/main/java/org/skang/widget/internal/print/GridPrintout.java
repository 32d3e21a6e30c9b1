package org.skang.widget.internal.print;

import java.util.List;
import java.util.function.BiFunction;
import org.skang.style.TextStyle;
import org.skang.thing.Row;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;

/**
 * What a grid shows.
 *
 * @param fields the visible columns, in the user's order
 * @param narrowing the search and the filters in words; '' if there are none
 */
public record GridPrintout(
        String title,
        Rows rows,
        List<Stuff> fields,
        List<Stuff> totals,
        String narrowing,
        BiFunction<Row, Stuff, TextStyle> style) {}
