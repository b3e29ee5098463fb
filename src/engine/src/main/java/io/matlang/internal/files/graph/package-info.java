/** The edge lists of KONECT and the lists of NetworkX. */
@NullMarked
package io.matlang.internal.files.graph;

import org.jspecify.annotations.NullMarked;
