/**
 * Fonts, lines of text and drawing, over OpenPDF. Lengths are points, and y runs down from the top of the page.
 *
 * <p>Text is set in Roboto, which comes in a jar. A character that it lacks is looked for in PDFBox's Liberation Sans and
 * then in the system's fonts. Font files are read directly, so AWT's font system is never started. The objects of one
 * document belong to one thread.
 */
@NullMarked
package org.skang.report.internal.pdf;

import org.jspecify.annotations.NullMarked;
