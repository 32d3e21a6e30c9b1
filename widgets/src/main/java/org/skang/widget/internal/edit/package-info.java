/** The components that edit one value. Forms and grid cells share them. Not for applications. */
@NullMarked
package org.skang.widget.internal.edit;

import org.jspecify.annotations.NullMarked;
