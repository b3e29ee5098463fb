/** What {@code explain} says about a query, as text, JSON and a Graphviz graph. */
@NullMarked
package io.matlang.internal.explain;

import org.jspecify.annotations.NullMarked;
