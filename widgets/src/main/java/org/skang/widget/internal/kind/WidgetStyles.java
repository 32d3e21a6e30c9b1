package org.skang.widget.internal.kind;

import org.jspecify.annotations.Nullable;
import org.skang.style.Styles;
import org.skang.style.TextStyle;
import org.skang.thing.Parent;
import org.skang.widget.Container;
import org.skang.widget.Widget;
import org.skang.widget.internal.binding.Binding;
import org.skang.widget.internal.binding.BindingSource;
import org.skang.widget.internal.binding.WidgetProperties;
import org.skang.widget.internal.loop.Updater;

/** The style of an input, label or button: its own, over its field's, over its containers'. */
final class WidgetStyles {
    private WidgetStyles() {}

    /** Plain while something that it reads is loading. */
    static TextStyle read(Widget widget, Updater updater) {
        return updater.orElse(
                () -> {
                    Binding bound = Bindings.of(widget);
                    TextStyle field = bound == null
                            ? TextStyle.PLAIN
                            : Styles.ofField(bound.source().parent(), bound.field());
                    return own(widget, widget.subject()).over(field).over(inherited(widget));
                },
                TextStyle.PLAIN);
    }

    private static TextStyle inherited(Widget widget) {
        Container above = widget.container();
        return above == null ? TextStyle.PLAIN : own(above, above.scope()).over(inherited(above));
    }

    private static TextStyle own(Widget widget, @Nullable BindingSource source) {
        Object style = WidgetProperties.style(widget);
        if (style == null) {
            return TextStyle.PLAIN;
        }
        Parent row = source == null ? widget : source.parent();
        return Styles.evaluate(style, row, widget.stuff());
    }
}
