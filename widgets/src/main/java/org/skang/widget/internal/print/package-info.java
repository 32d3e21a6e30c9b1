/**
 * What the Print command has found on screen, for a module that can lay it out on pages. Widgets do not depend on that
 * module: it is looked up as a {@link org.skang.widget.internal.print.PrintoutViewer} when Print is first used.
 */
@NullMarked
package org.skang.widget.internal.print;

import org.jspecify.annotations.NullMarked;
