package org.skang.report.lua;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.report.Paper;
import org.skang.report.Report;
import org.skang.report.ReportParts;
import org.skang.report.ReportText;
import org.skang.thing.Row;
import org.skang.thing.Rows;

/** The table that {@code require 'skang.report'} returns. Calling it makes a report. */
final class ReportLibrary {
    private static final ReportText BLANK = ReportText.literal("");

    private final ScriptHost host;

    ReportLibrary(ScriptHost host) {
        this.host = host;
    }

    LuaTable create() {
        LuaTable library = host.library("report");
        host.define(library.getmetatable().checktable(), "__call", args -> report(args.model(2, Map.class, "a table")));
        PartFunctions.define(host, library);
        LabelFunctions.define(host, library);
        LuaTable methods = new LuaTable();
        host.define(methods, "save", args -> self(args).save(Path.of(args.text(2)), row(args, 3)));
        host.define(methods, "preview", args -> {
            self(args).preview(row(args, 2));
            return LuaValue.NONE;
        });
        host.define(methods, "print", args -> {
            self(args).print(row(args, 2));
            return LuaValue.NONE;
        });
        LuaTable handlers = LuaValue.tableOf(new LuaValue[] {LuaValue.INDEX, methods});
        host.bridge().register(Report.class, report -> host.bridge().proxy(report, handlers));
        return library;
    }

    private static Report self(Args args) {
        return args.self(Report.class, "report");
    }

    private static @Nullable Row row(Args args, int index) {
        return args.has(index) ? args.model(index, Row.class, "a row") : null;
    }

    private static Report report(Map<?, ?> given) {
        PartOptions options = new PartOptions(
                "a report", given, "title", "rows", "paper", "landscape", "margins", "header", "footer");
        String title = options.string("title").or(options::takeName).orElse("");
        Report report =
                new Report(title, options.get("rows", Rows.class, "rows").orElse(null)).add(options.parts());
        if (options.items().isEmpty()) {
            report.add(ReportParts.table());
        }
        options.value("paper").map(paper -> paper(options, paper)).ifPresent(report::paper);
        options.flag("landscape").ifPresent(report::landscape);
        options.value("margins").ifPresent(margins -> margins(options, margins, report));
        options.value("header")
                .map(header -> three(options, "header", header, 0))
                .ifPresent(texts -> report.header(texts.get(0), texts.get(1), texts.get(2)));
        options.value("footer")
                .map(footer -> three(options, "footer", footer, 1))
                .ifPresent(texts -> report.footer(texts.get(0), texts.get(1), texts.get(2)));
        return report;
    }

    static Paper paper(PartOptions options, Object given) {
        if (given instanceof String name) {
            return Paper.named(name);
        }
        PartOptions size = new PartOptions("paper", given, "width", "height");
        return size.number("width")
                .flatMap(width -> size.number("height").map(height -> new Paper(width, height)))
                .orElseThrow(() -> options.wrong("paper", "a name such as 'A4', or {width =, height =}", given));
    }

    private static void margins(PartOptions options, Object given, Report report) {
        PartOptions sides = new PartOptions("margins", given, "top", "right", "bottom", "left");
        if (!(given instanceof Number) && !sides.items().isEmpty()) {
            throw options.wrong("margins", "a number or {top =, right =, bottom =, left =}", given);
        }
        double across = given instanceof Number all ? all.doubleValue() : Report.SIDE_MARGIN;
        double down = given instanceof Number all ? all.doubleValue() : Report.END_MARGIN;
        report.margins(
                sides.number("top").orElse(down),
                sides.number("right").orElse(across),
                sides.number("bottom").orElse(down),
                sides.number("left").orElse(across));
    }

    /** The left, middle and right of a header or footer. A lone text goes in its usual place. */
    private static List<ReportText> three(PartOptions options, String name, Object given, int usualPlace) {
        if (!(given instanceof Map)) {
            return IntStream.range(0, 3)
                    .mapToObj(
                            place -> place == usualPlace && !given.equals(false) ? options.toText(name, given) : BLANK)
                    .toList();
        }
        PartOptions places = new PartOptions("a " + name, given, "left", "center", "right");
        if (!places.items().isEmpty()) {
            throw options.wrong(name, "a text or {left =, center =, right =}", given);
        }
        return Stream.of("left", "center", "right")
                .map(place -> places.text(place).orElse(BLANK))
                .toList();
    }
}
