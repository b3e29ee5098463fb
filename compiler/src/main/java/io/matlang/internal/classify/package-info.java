/**
 * The paper's classes of conjunctive queries, each with a witness where it fails, and join trees.
 */
@NullMarked
package io.matlang.internal.classify;

import org.jspecify.annotations.NullMarked;
