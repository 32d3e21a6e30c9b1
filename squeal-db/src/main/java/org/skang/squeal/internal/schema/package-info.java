/** What a database says about its tables. */
@NullMarked
package org.skang.squeal.internal.schema;

import org.jspecify.annotations.NullMarked;
