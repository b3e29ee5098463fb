package io.matlang.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.semiring.Semiring;
import java.util.Arrays;
import java.util.List;

/**
 * Reads any bytes, to entries or to an error that names the file. Jazzer can take it as a target.
 */
public final class ReaderFuzzTarget {
  private static final List<String> SETTINGS =
      List.of(
          "layout=grid",
          "layout=list",
          "layout=vector",
          "layout=adjacency",
          "header=true",
          "header=false",
          "row=2",
          "row=none",
          "col=1",
          "val=none",
          "val=1",
          "val=label",
          "skip=2",
          "footer=1",
          "comments=false",
          "comments=true",
          "symmetric=true",
          "symmetric=false",
          "decimal=comma",
          "delimiter=space",
          "delimiter=#",
          "delimiter=->",
          "encoding=UTF-16",
          "unwrap=true",
          "ignore=1",
          "ignore=2",
          "totals=drop",
          "unlabelled=drop",
          "unlabelled=fill",
          "missing=-",
          "unit=km",
          "base=1",
          "columns=3",
          "array=data");

  private ReaderFuzzTarget() {}

  /** The last three bytes choose the semiring, the expected shape and an option. */
  public static void fuzzerTestOneInput(byte[] data) {
    int end = data.length - 3;
    if (end < 0) {
      return;
    }
    Semiring semiring = Semiring.all().get(Math.floorMod(data[end], Semiring.all().size()));
    Reading reading =
        Reading.of(Arrays.copyOf(data, end))
            .over(semiring)
            .as(List.of(Expected.values()).get(Math.floorMod(data[end + 1], 3)));
    int setting = Math.floorMod(data[end + 2], 2 * SETTINGS.size());
    try (MatrixReader reader =
        (setting < SETTINGS.size() ? reading.with(SETTINGS.get(setting)) : reading).open()) {
      while (reader.next()) {
        check(reader, semiring);
      }
    } catch (MatlangException e) {
      assertThat(e).hasMessageStartingWith("in:");
    }
  }

  private static void check(MatrixReader reader, Semiring semiring) {
    assertThat(reader.value()).hasSameClassAs(semiring.oneValue());
    if (reader.layout() instanceof Layout.Numbered size) {
      assertThat(reader.rowIndex()).isBetween(1L, size.rows());
      assertThat(reader.colIndex()).isBetween(1L, size.cols());
    }
    if (!reader.isAbsent() && reader.value() instanceof Double number) {
      assertThat(number).isFinite();
      assertThat(semiring.signed() || number > 0).isTrue();
    }
  }
}
