/**
 * The built-in kinds of widget, which {@code StandardWidgets} offers through the same interfaces as a plugin. A kind's
 * class is loaded when its first widget is made. Kinds see their window only as a {@link
 * org.skang.widget.WindowContext}. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.kind;

import org.jspecify.annotations.NullMarked;
