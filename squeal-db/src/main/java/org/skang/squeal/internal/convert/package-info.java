/** Turns the cells of a file into typed values: which column is which, and how each spells its numbers and dates. */
@NullMarked
package org.skang.squeal.internal.convert;

import org.jspecify.annotations.NullMarked;
