/**
 * A finished PDF, and the ways to a printer.
 *
 * <p>A report is written once, to a {@link org.skang.reportwidget.internal.print.SpooledPdf}. The screen, the paper and
 * the saved file all come from those bytes, so they cannot differ. PDFBox reads the pages that it is asked for and no
 * others.
 */
@NullMarked
package org.skang.reportwidget.internal.print;

import org.jspecify.annotations.NullMarked;
