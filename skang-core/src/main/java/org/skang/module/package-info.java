/** Modules: parents whose Things are set from a properties file, from earlier runs and from the command line. */
@NullMarked
package org.skang.module;

import org.jspecify.annotations.NullMarked;
