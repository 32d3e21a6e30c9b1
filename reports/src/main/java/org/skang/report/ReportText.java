package org.skang.report;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skang.internal.Internal;
import org.skang.report.internal.layout.PartContext;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.report.internal.layout.TextTemplate;
import org.skang.thing.Parent;
import org.skang.thing.Row;
import org.skang.value.IsoText;

/** Text in a report, which may depend on the row. */
public final class ReportText {
    private final @Nullable TextTemplate template;
    private final Function<@Nullable Parent, ? extends @Nullable Object> function;
    private UnaryOperator<String> finish = UnaryOperator.identity();

    private ReportText(
            @Nullable TextTemplate template, Function<@Nullable Parent, ? extends @Nullable Object> function) {
        this.template = template;
        this.function = function;
    }

    /** Text in which <code>{name}</code> or <code>{name:format}</code> is a field. A doubled brace is a brace. */
    public static ReportText template(String text) {
        return new ReportText(new TextTemplate(text), row -> null);
    }

    /** Text that is printed as it is. */
    public static ReportText literal(String text) {
        return of(row -> text);
    }

    /** What a function returns, printed as it is. It is given null where there is no row. */
    public static ReportText of(Function<@Nullable Parent, ? extends @Nullable Object> function) {
        return new ReportText(null, function);
    }

    /** The text for the row of a context. */
    @Internal
    public String fill(PartContext context) {
        return fill(context, false);
    }

    String fill(PartContext context, boolean isMargin) {
        return finish.apply(
                template != null
                        ? template.fill(context, isMargin)
                        : PrintedFields.showResult(function.apply(context.row())));
    }

    /** The text for a machine to read, which no locale changes. */
    String fillStored(PartContext context) {
        if (template != null) {
            return template.fillStored(context);
        }
        Object result = function.apply(context.row());
        return Boolean.FALSE.equals(result) ? "" : IsoText.of(result instanceof Row row ? row.key() : result);
    }

    /** The same text, changed once it has been filled in. */
    ReportText map(UnaryOperator<String> change) {
        ReportText changed = new ReportText(template, function);
        changed.finish = change;
        return changed;
    }
}
