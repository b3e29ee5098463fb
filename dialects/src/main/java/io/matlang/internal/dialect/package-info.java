/** What differs between databases: one class for each, and the builders that ask them. */
@NullMarked
package io.matlang.internal.dialect;

import org.jspecify.annotations.NullMarked;
