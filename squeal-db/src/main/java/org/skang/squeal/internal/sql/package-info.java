/** SQL text, bound values and running statements, with no knowledge of any one engine. */
@NullMarked
package org.skang.squeal.internal.sql;

import org.jspecify.annotations.NullMarked;
