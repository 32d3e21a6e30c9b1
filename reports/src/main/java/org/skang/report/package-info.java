/**
 * Reports: documents, listings and labels that are made from rows and saved as PDF. They need no display.
 *
 * <p>A {@link org.skang.report.Report} is a page setup and a list of parts, which {@link org.skang.report.ReportParts}
 * makes. It holds no data: rows are read each time that it is saved, on the thread that owns them. Pages are written as
 * they fill. Lengths are millimetres, and sizes of text are points.
 */
@NullMarked
package org.skang.report;

import org.jspecify.annotations.NullMarked;
