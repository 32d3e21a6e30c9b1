/** The baseline of the report cases. It has a class path of its own, since it needs an older OpenPDF than Skang. */
@NullMarked
package org.skang.benchmarks.jasper;

import org.jspecify.annotations.NullMarked;
