/**
 * Turns content into pages. A part hands over {@link org.skang.report.internal.layout.Band}s, strips as wide as its space,
 * from top to bottom. The {@link org.skang.report.internal.layout.Paginator} draws them and writes each page as it fills,
 * so it holds only the few bands that must stay together. All of it runs on the thread that owns the rows.
 */
@NullMarked
package org.skang.report.internal.layout;

import org.jspecify.annotations.NullMarked;
