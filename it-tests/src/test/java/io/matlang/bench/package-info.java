/**
 * The benchmark, which {@code it-tests/bench} starts and {@code docs/benchmark.md} describes.
 *
 * <p>A {@link io.matlang.bench.Suite} puts its contenders in a {@link io.matlang.bench.Race} and
 * prints the ratios of their times in a {@link io.matlang.bench.Report}.
 */
@NullMarked
package io.matlang.bench;

import org.jspecify.annotations.NullMarked;
