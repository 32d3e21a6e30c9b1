package org.skang.report;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skang.report.internal.layout.PrintedFields;
import org.skang.style.Styles;
import org.skang.thing.Secrets;
import org.skang.thing.Stuff;

/** A column of a table, or a line of {@code fields}. What is not set comes from the field's Stuff. */
public final class ReportColumn {
    final @Nullable String name;

    @Nullable
    String label;

    @Nullable
    ReportText text;

    @Nullable
    String format;

    @Nullable
    ReportAlign align;

    @Nullable
    Object style;

    float width;

    private ReportColumn(@Nullable String name) {
        this.name = name;
    }

    /** A field, or a path through links. */
    public static ReportColumn of(String field) {
        return new ReportColumn(field);
    }

    /** A column that is no field. */
    public static ReportColumn of(String label, ReportText text) {
        return new ReportColumn(null).label(label).text(text);
    }

    /** Sets the caption. */
    public ReportColumn label(String caption) {
        label = caption;
        return this;
    }

    /** Sets what is printed in place of the field's value. */
    public ReportColumn text(ReportText shown) {
        text = shown;
        return this;
    }

    /** Sets the display format of a number or date. */
    public ReportColumn format(String pattern) {
        format = pattern;
        return this;
    }

    /** Sets where its text goes. */
    public ReportColumn align(ReportAlign where) {
        align = where;
        return this;
    }

    /** Sets a style, or a function of the row that gives one, over those of the Stuff. */
    public ReportColumn style(@Nullable Object given) {
        Styles.check(given);
        style = given;
        return this;
    }

    /** Sets its width in a table. */
    public ReportColumn width(double millimetres) {
        width = ReportPart.points("width", millimetres);
        return this;
    }

    @Nullable
    Stuff field(Stuff own) {
        return name == null ? null : own.field(name);
    }

    boolean isSecret(Stuff own) {
        return name != null && Secrets.isField(own.field(name));
    }

    String caption(Stuff own) {
        return label != null ? label : own.field(Objects.requireNonNull(name)).label();
    }

    ReportAlign alignment(Stuff own) {
        return align != null
                ? align
                : name != null && PrintedFields.isAmount(own.field(name)) ? ReportAlign.RIGHT : ReportAlign.LEFT;
    }
}
