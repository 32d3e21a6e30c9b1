package org.skang.report.lua;

import java.util.List;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.skang.internal.Names;
import org.skang.lua.ScriptHost;
import org.skang.report.ChartPart;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.ReportText;
import org.skang.report.internal.chart.ChartSpec;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;
import org.skang.value.LocaleText;

/** {@code report.chart} and {@code report.figure}, which take what the widgets take. */
final class ChartFunctions {
    private ChartFunctions() {}

    static void define(ScriptHost host, LuaTable library) {
        host.define(
                library,
                "chart",
                args -> chart(PartFunctions.options(
                        args, "chart", "stuff", "rows", "shape", "by", "values", "label", "title", "height")));
        host.define(
                library, "figure", args -> figure(PartFunctions.options(args, "figure", "label", "text", "format")));
    }

    private static ReportPart chart(PartOptions options) {
        ChartPart chart = new ChartPart(ChartSpec.of(
                options.value("shape").orElse(null),
                options.value("by").orElse(null),
                options.names("values").map(List::of).orElse(null)));
        String name = name(options, "chart");
        chart.named(name)
                .label(options.text("label")
                        .or(() -> options.text("title"))
                        .orElse(ReportText.literal(Names.caption(name))));
        options.value("stuff").or(() -> options.value("rows")).ifPresent(given -> {
            if (given instanceof String detail) {
                chart.detail(detail);
            } else {
                chart.rowsFrom(row -> {
                    Object found = given instanceof Command function ? PartOptions.call(function, row) : given;
                    if (!(found instanceof Rows rows)) {
                        throw options.wrong("stuff", "rows, a detail's name or a function that returns rows", found);
                    }
                    return rows;
                });
            }
        });
        options.number("height").ifPresent(chart::height);
        return options.sized(chart);
    }

    private static ReportPart figure(PartOptions options) {
        String name = name(options, "figure");
        Optional<String> format = options.string("format");
        Object given = options.value("text").orElse(null);
        if (given == null && name.isEmpty()) {
            throw new IllegalArgumentException("report.figure needs a text, or the name of a field");
        }
        ReportText text;
        if (given == null) {
            text = ReportText.template(
                    "{" + name + format.map(pattern -> ":" + pattern).orElse("") + "}");
        } else if (format.isEmpty() || given instanceof String) {
            text = options.toText("text", given);
        } else {
            text = ReportText.of(row -> LocaleText.current()
                    .format(given instanceof Command function ? PartOptions.call(function, row) : given, format.get()));
        }
        ReportText caption = ReportText.of(row -> {
            Stuff field = row == null || given != null ? null : row.stuff().find(name);
            return field == null ? Names.caption(name) : field.label();
        });
        return options.sized(ReportParts.figure(options.text("label").orElse(caption), text));
    }

    private static String name(PartOptions options, String part) {
        String name = options.takeName().orElse("");
        if (!options.items().isEmpty()) {
            throw new IllegalArgumentException(
                    "report." + part + " takes a name and options, as in {'name', label = ...}");
        }
        return name;
    }
}
