/** A dense evaluator and random expressions, which share no code with the compiler. */
@NullMarked
package io.matlang.testing;

import org.jspecify.annotations.NullMarked;
