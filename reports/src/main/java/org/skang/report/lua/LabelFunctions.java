package org.skang.report.lua;

import java.util.Locale;
import java.util.Optional;
import org.luaj.vm2.LuaTable;
import org.skang.lua.ScriptHost;
import org.skang.report.BarcodePart;
import org.skang.report.BarcodeType;
import org.skang.report.LabelSheet;
import org.skang.report.Labels;
import org.skang.report.Paper;
import org.skang.report.Report;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.TextPart;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;

/** {@code report.labels} and {@code report.barcode}. */
final class LabelFunctions {
    private static final String[] LABEL_OPTIONS = {
        "title", "rows", "sheet", "text", "size", "align", "style", "start", "copies", "padding", "outline"
    };
    private static final String[] SHEET_OPTIONS = {
        "paper", "columns", "rows", "width", "height", "columnGap", "rowGap", "left", "top"
    };

    private LabelFunctions() {}

    static void define(ScriptHost host, LuaTable library) {
        host.define(library, "labels", args -> labels(new PartOptions("report.labels", args.value(1), LABEL_OPTIONS)));
        host.define(
                library,
                "barcode",
                args -> barcode(PartFunctions.options(args, "barcode", "text", "type", "height", "align", "caption")));
    }

    private static ReportPart barcode(PartOptions options) {
        BarcodePart barcode = ReportParts.barcode(
                options.string("type").map(BarcodeType::named).orElse(BarcodeType.CODE128),
                options.toText("text", options.only("text")));
        options.number("height").ifPresent(barcode::height);
        options.align().ifPresent(barcode::align);
        options.flag("caption").ifPresent(barcode::caption);
        return options.sized(barcode);
    }

    private static Report labels(PartOptions options) {
        Rows rows = options.get("rows", Rows.class, "rows").orElseThrow(() -> options.wrong("rows", "rows", null));
        // As in a report, a first string is the title. One with a field in it is meant to be printed.
        boolean hasTitle =
                !options.items().isEmpty() && options.items().get(0) instanceof String first && !first.contains("{");
        String title = options.string("title")
                .or(() -> hasTitle ? options.takeName() : Optional.empty())
                .orElseGet(() -> rows.stuff().label());
        Labels labels = new Labels(sheet(options));
        options.text("text").map(Labels::address).ifPresent(text -> labels.add(styled(text, options)));
        labels.add(options.parts());
        whole(options, "start").ifPresent(labels::start);
        copies(options, labels, rows);
        options.number("padding").ifPresent(labels::padding);
        options.flag("outline").ifPresent(labels::outline);
        return labels.report(title, rows);
    }

    private static TextPart styled(TextPart text, PartOptions options) {
        options.number("size").ifPresent(text::size);
        options.align().ifPresent(text::align);
        options.value("style").ifPresent(text::style);
        return text;
    }

    private static void copies(PartOptions options, Labels labels, Rows rows) {
        Object given = options.value("copies").orElse(null);
        if (given instanceof Command function) {
            labels.copies(row -> {
                Object count = PartOptions.call(function, row);
                return Boolean.FALSE.equals(count) ? null : count;
            });
        } else if (given instanceof String name) {
            Stuff field = rows.stuff().field(name);
            labels.copies(row -> row.get(field));
        } else {
            whole(options, "copies").ifPresent(labels::copies);
        }
    }

    private static LabelSheet sheet(PartOptions options) {
        Object given = options.value("sheet").orElse(null);
        if (given instanceof String || given instanceof Long) {
            return LabelSheet.named(given.toString());
        }
        PartOptions grid = new PartOptions("a sheet", given, SHEET_OPTIONS);
        if (given == null || !grid.items().isEmpty()) {
            throw options.wrong("sheet", "a code such as 'L7160' or '5160', or {columns =, rows =, ...}", given);
        }
        Paper paper = grid.value("paper")
                .map(size -> ReportLibrary.paper(grid, size))
                .orElseGet(() -> Paper.of(Locale.getDefault(Locale.Category.FORMAT)));
        int columns = whole(grid, "columns").orElse(1);
        int rows = whole(grid, "rows").orElse(1);
        double across = grid.number("columnGap").orElse(0.0);
        double down = grid.number("rowGap").orElse(0.0);
        LabelSheet sheet = LabelSheet.centered(
                paper,
                columns,
                rows,
                grid.number("width").orElse(share(paper.width(), grid.number("left"), columns, across)),
                grid.number("height").orElse(share(paper.height(), grid.number("top"), rows, down)),
                across,
                down);
        return sheet.at(
                grid.number("left").orElse(sheet.left()), grid.number("top").orElse(sheet.top()));
    }

    /** The size of labels that fill the paper between two equal margins. */
    private static double share(double paper, Optional<Double> margin, int count, double gap) {
        return (paper - 2 * margin.orElse(0.0) + gap) / count - gap;
    }

    private static Optional<Integer> whole(PartOptions options, String name) {
        return options.value(name).map(given -> {
            if (!(given instanceof Long number) || number != number.intValue()) {
                throw options.wrong(name, "a whole number", given);
            }
            return number.intValue();
        });
    }
}
