/**
 * PDF as a format for export. Nothing else of the module is loaded until a PDF is written.
 */
@NullMarked
package org.skang.report.internal.export;

import org.jspecify.annotations.NullMarked;
