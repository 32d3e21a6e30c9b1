/** Joins the public classes to the other internal packages. It has no logic of its own, and nothing depends on it. */
@NullMarked
package org.skang.squeal.internal.backend;

import org.jspecify.annotations.NullMarked;
