/**
 * The extension point for the files that import reads and export writes.
 *
 * <p>A format implements {@link org.skang.format.ReadableFormat}, {@link org.skang.format.WritableFormat} or both, and
 * turns bytes into a {@link org.skang.format.FileTable} or back. The database module does the rest for every format
 * alike: it detects encodings, picks the sheet, finds the header, converts and validates cells, reports progress and
 * replaces files atomically. Records are streamed, so a file need not fit in memory.
 *
 * <p>Formats are called on background threads and must not touch Things or Swing.
 */
@NullMarked
package org.skang.format;

import org.jspecify.annotations.NullMarked;
