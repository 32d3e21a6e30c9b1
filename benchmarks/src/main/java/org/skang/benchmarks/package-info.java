/** Runs each case and its baseline in fresh processes, in turns, and prints the ratios. */
@NullMarked
package org.skang.benchmarks;

import org.jspecify.annotations.NullMarked;
