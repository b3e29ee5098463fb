/** Defines and makes the tables and views that matlang owns. */
@NullMarked
package io.matlang.internal.tables;

import org.jspecify.annotations.NullMarked;
