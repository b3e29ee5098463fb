/** Runs the statements that declare, check, list and drop matrices. */
@NullMarked
package io.matlang.internal.statements;

import org.jspecify.annotations.NullMarked;
