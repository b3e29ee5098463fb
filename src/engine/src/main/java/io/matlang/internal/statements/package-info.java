/** The statements that declare, fill, change and check matrices, and the same as a SQL script. */
@NullMarked
package io.matlang.internal.statements;

import org.jspecify.annotations.NullMarked;
