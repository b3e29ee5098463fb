package io.matlang.internal.files.graph;

import io.matlang.internal.files.format.EntryReader;
import io.matlang.internal.files.format.InputFormat;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.Sides;
import io.matlang.internal.files.table.SampledTable;
import io.matlang.internal.files.table.Tables;
import io.matlang.internal.files.text.FileInput;
import io.matlang.internal.files.text.Option;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** KONECT's edge lists, whose first line says whether the graph is directed or bipartite. */
public final class KonectFormat implements InputFormat {
  private static final Pattern BANNER =
      Pattern.compile("%[ \t]*(sym|asym|bip)[ \t]+(\\w*weighted|positive|\\w*signed|dynamic)\\s");

  @Override
  public Optional<EntryReader> reader(
      FileInput input, Semiring semiring, ReadOptions options, MatrixReader.Expected expected) {
    Matcher banner = BANNER.matcher(input.text().head());
    if (!banner.lookingAt()) {
      return Optional.empty();
    }
    String kind = banner.group(1);
    ReadOptions implied =
        options
            .orElse(Option.DELIMITER, "space")
            .orElse(Option.HEADER, "false")
            .orElse(Option.COMMENTS, "true")
            .orElse(Option.ROW, "1")
            .orElse(Option.COL, "2")
            .orElse(Option.SYMMETRIC, Boolean.toString(kind.equals("sym")));
    Sides sides = kind.equals("bip") ? new Sides(Sides.Relation.DIFFERENT, "", "") : Sides.SAME;
    return Optional.of(Tables.listReader(SampledTable.ofText(input, implied), semiring, sides));
  }
}
