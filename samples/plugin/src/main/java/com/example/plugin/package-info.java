/**
 * A plugin with one of each kind of extension: an input, a file format and a database engine. Each is named in a file
 * in {@code META-INF/services}, where Skang finds it on first use, and uses only Skang's public API.
 */
@NullMarked
package com.example.plugin;

import org.jspecify.annotations.NullMarked;
