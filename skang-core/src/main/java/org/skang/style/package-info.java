/**
 * How rows and fields stand out, for whatever draws them.
 *
 * <p>A {@link org.skang.style.TextStyle} is an immutable value that knows no theme and needs no AWT. {@link
 * org.skang.style.Styles} works one out from the {@code style} attributes of Stuff. It keeps no results, so a running
 * reaction follows what a style reads. It belongs to the thread that owns the Things.
 */
@NullMarked
package org.skang.style;

import org.jspecify.annotations.NullMarked;
