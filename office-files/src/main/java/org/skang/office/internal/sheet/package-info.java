/**
 * Reads the workbooks of Excel 97 to 2003, through POI's records, and those of OpenDocument.
 *
 * <p>Opening one reads it through once, to list its sheets and their merged ranges and to check its limits. Each scan
 * of a sheet then streams it from the file again. The two formats' classes load nothing until a file is read.
 */
@NullMarked
package org.skang.office.internal.sheet;

import org.jspecify.annotations.NullMarked;
