/**
 * What the readers of workbooks share, so that a cell means the same in XLSX, XLS and ODS.
 *
 * <p>A reader streams each {@link org.skang.squeal.internal.sheet.Sheet} as rows. {@link
 * org.skang.squeal.internal.sheet.CellFormat} tells dates, durations and codes from numbers, and {@link
 * org.skang.squeal.internal.sheet.MergedCells} turns merged cells into plain ones. Only the merged ranges and the first
 * rows are held in memory. It all does I/O, in the background and on one thread at a time.
 */
@NullMarked
package org.skang.squeal.internal.sheet;

import org.jspecify.annotations.NullMarked;
