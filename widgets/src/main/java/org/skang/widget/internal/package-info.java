/** The Swing machinery under the widgets. Not for applications. */
@NullMarked
package org.skang.widget.internal;

import org.jspecify.annotations.NullMarked;
