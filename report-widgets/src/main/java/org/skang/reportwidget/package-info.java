/** Reports on the screen: the preview, printing, charts and figures. Widgets find them through {@code ServiceLoader}. */
@NullMarked
package org.skang.reportwidget;

import org.jspecify.annotations.NullMarked;
