/**
 * Puts widgets' components into panels with MigLayout. A panel is rebuilt as a whole, and only when its children or
 * their {@code ChildLayout}s change. Everything here belongs to the event thread.
 */
@NullMarked
package org.skang.widget.internal.layout;

import org.jspecify.annotations.NullMarked;
