/** The values that Things hold, and their text in ISO form and in a person's locale. */
@NullMarked
package org.skang.value;

import org.jspecify.annotations.NullMarked;
