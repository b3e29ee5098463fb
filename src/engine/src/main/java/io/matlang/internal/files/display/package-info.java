/** Results as a person reads them in a terminal. */
@NullMarked
package io.matlang.internal.files.display;

import org.jspecify.annotations.NullMarked;
