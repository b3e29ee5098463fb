/** What H2 itself loads. Databases store these names, so they never change. */
@NullMarked
package io.matlang.h2;

import org.jspecify.annotations.NullMarked;
