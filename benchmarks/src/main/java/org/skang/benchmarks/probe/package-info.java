/** Instruments that run inside the process being measured. */
@NullMarked
package org.skang.benchmarks.probe;

import org.jspecify.annotations.NullMarked;
