/**
 * Moves the user's unsaved rows, views and focus from one run of a watched script to the next. Rows and widgets are
 * matched by name. It is loaded only for {@code --watch}. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.reload;

import org.jspecify.annotations.NullMarked;
