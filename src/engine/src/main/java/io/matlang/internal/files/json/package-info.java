/** Results as JSON. */
@NullMarked
package io.matlang.internal.files.json;

import org.jspecify.annotations.NullMarked;
