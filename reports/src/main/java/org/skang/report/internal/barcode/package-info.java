/**
 * Turns text into the dark and light modules of a barcode. ZXing encodes. What it would misread or explain poorly is
 * checked here first. Nothing here knows of pages or rows, and any thread may use it.
 */
@NullMarked
package org.skang.report.internal.barcode;

import org.jspecify.annotations.NullMarked;
