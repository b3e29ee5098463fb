/** Conjunctive queries and positive first-order logic over the relations that encode matrices. */
@NullMarked
package io.matlang.internal.logic;

import org.jspecify.annotations.NullMarked;
