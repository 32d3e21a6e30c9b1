/**
 * Swing components and helpers that know nothing of widgets: the theme, texts, key bindings and the focus. The focus
 * and keys also work with no display, which is what form tests rely on. Everything here belongs to the event thread.
 * Only {@code Theme.prepare} starts a thread, to load fonts and icons during start-up.
 */
@NullMarked
package org.skang.widget.internal.swing;

import org.jspecify.annotations.NullMarked;
