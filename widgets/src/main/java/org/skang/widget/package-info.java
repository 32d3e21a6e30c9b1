/**
 * Windows, inputs and grids that bind to Things by name. Start at {@link org.skang.widget.Window} and {@link
 * org.skang.widget.Widgets}; test with {@link org.skang.widget.FormDriver}. Add a kind of widget with {@link
 * org.skang.widget.WidgetProvider}, and an input with {@link org.skang.widget.input.InputProvider}.
 *
 * <p>A widget is a tree node whose properties are Things. It has Swing components only while it is in an open window.
 * The kinds and the window's implementation are in {@code internal} packages, which this one reaches through {@link
 * java.util.ServiceLoader}.
 *
 * <p>Everything here, and every Thing bound to it, belongs to Swing's event thread.
 */
@NullMarked
package org.skang.widget;

import org.jspecify.annotations.NullMarked;
