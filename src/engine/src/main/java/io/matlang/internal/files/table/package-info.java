/** Finds the form of a table: its delimiter, its header, and which columns hold what. */
@NullMarked
package io.matlang.internal.files.table;

import org.jspecify.annotations.NullMarked;
