package org.skang.report.lua;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.skang.lua.Args;
import org.skang.lua.ScriptHost;
import org.skang.report.EachPart;
import org.skang.report.FieldsPart;
import org.skang.report.ImagePart;
import org.skang.report.ReportColumn;
import org.skang.report.ReportPart;
import org.skang.report.ReportParts;
import org.skang.report.ReportText;
import org.skang.report.TablePart;
import org.skang.report.TextPart;
import org.skang.report.internal.layout.PartContext;
import org.skang.thing.Parent;
import org.skang.thing.Rows;
import org.skang.thing.Stuff;
import org.skang.value.Command;

/** The functions that make parts. */
final class PartFunctions {
    private static final double USUAL_SPACE = 10;
    private static final List<Integer> HEADING_SIZES = List.of(18, 13, 11);

    private PartFunctions() {}

    static void define(ScriptHost host, LuaTable library) {
        host.define(library, "each", args -> each(options(args, "each", "rows", "newPage", "restartNumbers")));
        host.define(
                library,
                "heading",
                args -> text(options(args, "heading", "text", "level", "size", "align", "style"), true));
        host.define(library, "text", args -> text(options(args, "text", "text", "size", "align", "style"), false));
        host.define(
                library,
                "table",
                args -> table(options(args, "table", "rows", "columns", "groups", "totals", "style")));
        host.define(library, "fields", args -> fields(options(args, "fields", "align")));
        host.define(library, "row", args -> box(options(args, "row"), ReportParts::row));
        host.define(library, "column", args -> box(options(args, "column"), ReportParts::column));
        host.define(library, "image", args -> image(options(args, "image", "file", "height", "align"), host.folder()));
        host.define(library, "rule", args -> options(args, "rule").sized(ReportParts.rule()));
        host.define(library, "space", args -> space(options(args, "space", "height")));
        host.define(library, "pageBreak", args -> ReportParts.pageBreak());
        ChartFunctions.define(host, library);
    }

    /** The first argument of a part's function. Every part takes a width. */
    static PartOptions options(Args args, String part, String... names) {
        return new PartOptions(
                "report." + part,
                args.value(1),
                Stream.concat(Stream.of(names), Stream.of("width")).toArray(String[]::new));
    }

    private static ReportPart each(PartOptions options) {
        // Text has braces or spaces in it, and the name of a detail has neither.
        boolean hasName = !options.items().isEmpty()
                && options.items().get(0) instanceof String first
                && !first.matches("(?s).*[{\\s].*");
        Optional<String> detail = hasName ? options.takeName() : Optional.empty();
        EachPart each = ReportParts.each(options.parts());
        detail.ifPresent(each::detail);
        rows(options).ifPresent(each::rowsFrom);
        options.flag("newPage").ifPresent(each::newPage);
        options.flag("restartNumbers").ifPresent(each::restartNumbers);
        return options.sized(each);
    }

    private static ReportPart text(PartOptions options, boolean isHeading) {
        ReportText words = options.toText("text", options.only("text"));
        TextPart text = isHeading ? ReportParts.heading(words) : ReportParts.text(words);
        options.value("level").ifPresent(level -> {
            if (!(level instanceof Long depth) || depth < 1 || depth > HEADING_SIZES.size()) {
                throw options.wrong("level", "1, 2 or 3", level);
            }
            text.size(HEADING_SIZES.get(depth.intValue() - 1));
        });
        options.number("size").ifPresent(text::size);
        options.align().ifPresent(text::align);
        options.value("style").ifPresent(text::style);
        return options.sized(text);
    }

    private static ReportPart table(PartOptions options) {
        TablePart table = ReportParts.table();
        options.takeName().ifPresent(table::detail);
        if (options.items().size() == 1 && options.items().get(0) instanceof Rows rows) {
            table.rows(rows);
        } else if (!options.items().isEmpty()) {
            throw new IllegalArgumentException(
                    "report.table takes the name of one detail; list its fields as columns = {...}");
        }
        rows(options).ifPresent(table::rowsFrom);
        options.list("columns").map(PartFunctions::columns).ifPresent(table::columns);
        options.names("groups").ifPresent(table::groups);
        options.names("totals").ifPresent(table::totals);
        options.value("style").ifPresent(table::style);
        return options.sized(table);
    }

    private static ReportPart fields(PartOptions options) {
        FieldsPart fields = ReportParts.fields(columns(options.items()));
        options.align().ifPresent(fields::align);
        return options.sized(fields);
    }

    private static ReportPart box(PartOptions options, Function<ReportPart[], ReportPart> make) {
        return options.sized(make.apply(options.parts()));
    }

    private static ReportPart space(PartOptions options) {
        Object height =
                options.items().isEmpty() ? options.number("height").orElse(USUAL_SPACE) : options.only("height");
        if (!(height instanceof Number millimetres)) {
            throw options.wrong("height", "a number", height);
        }
        return options.sized(ReportParts.space(millimetres.doubleValue()));
    }

    private static ReportPart image(PartOptions options, Path folder) {
        Object given = options.only("file");
        ImagePart image = new ImagePart(context -> {
            Object found = given instanceof Command function
                    ? PartOptions.call(function, context.row())
                    : given instanceof String text ? picture(text, context) : given;
            return found instanceof String name
                    ? (name.isBlank() ? null : folder.resolve(name))
                    : Boolean.FALSE.equals(found) ? null : found;
        });
        options.number("height").ifPresent(image::height);
        options.align().ifPresent(image::align);
        return options.sized(image);
    }

    /** The value of the field that the text names, with or without braces; else the text as a file's name. */
    private static @Nullable Object picture(String text, PartContext context) {
        Parent row = context.row();
        Stuff field = row == null ? null : row.stuff().find(text.replaceFirst("^\\{(.*)\\}$", "$1"));
        return row != null && field != null
                ? row.get(field)
                : ReportText.template(text).fill(context);
    }

    private static Optional<Function<@Nullable Parent, Rows>> rows(PartOptions options) {
        return options.value("rows").map(given -> row -> {
            Object found = given instanceof Command function ? PartOptions.call(function, row) : given;
            if (!(found instanceof Rows rows)) {
                throw options.wrong("rows", "rows, or a function that returns them", found);
            }
            return rows;
        });
    }

    private static List<ReportColumn> columns(List<Object> items) {
        return items.stream().map(PartFunctions::column).toList();
    }

    private static ReportColumn column(Object item) {
        PartOptions options =
                new PartOptions("a column", item, "field", "label", "text", "format", "align", "width", "style");
        ReportColumn column = options.takeName()
                .or(() -> options.string("field"))
                .map(ReportColumn::of)
                .or(() -> options.text("text").map(text -> ReportColumn.of("", text)))
                .orElseThrow(() -> new IllegalArgumentException("a column needs the name of a field, or a text"));
        options.string("label").ifPresent(column::label);
        options.text("text").ifPresent(column::text);
        options.string("format").ifPresent(column::format);
        options.align().ifPresent(column::align);
        options.number("width").ifPresent(column::width);
        options.value("style").ifPresent(column::style);
        return column;
    }
}
