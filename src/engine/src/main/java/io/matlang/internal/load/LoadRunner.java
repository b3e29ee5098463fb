package io.matlang.internal.load;

import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declarer;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.files.format.Layout;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.syntax.Name;
import io.matlang.internal.syntax.Statement;
import io.matlang.internal.types.Scope;
import io.matlang.internal.types.Size;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Runs {@code LOAD} and reads inputs: it settles a file's sizes, and has its entries stored. */
public final class LoadRunner {
  /** The size that the edge lists of one call share. */
  private static final String NODE = "node";

  private final Database database;
  private final Catalog catalog;
  private final MatrixImporter loader;
  private final Progress.Watcher watcher;

  public LoadRunner(Database database, Catalog catalog, Listener listener) {
    this.database = database;
    this.catalog = catalog;
    this.loader = new MatrixImporter(database, catalog);
    this.watcher = new Progress.Watcher(listener, database.cancellation());
  }

  /** Creates a matrix with its new sizes, all or nothing. Returns the number of its entries. */
  public long load(Statement.Load statement, Path path, Scope scope) {
    catalog.requireChangeable();
    catalog.schema().requireFree(statement.name());
    Semiring semiring =
        statement.semiring() == null
            ? scope.defaultSemiring()
            : Declarer.semiring(statement.semiring());
    Input input = Input.of(statement.name().text(), path);
    for (Map.Entry<String, String> option : statement.options().entrySet()) {
      input = input.with(option.getKey(), option.getValue());
    }
    LoadShape shape = new LoadShape(statement, scope);
    try (MatrixFile file = MatrixFile.open(input, semiring, shape.expected(), watcher);
        Pending pending = shape.read(file, watcher)) {
      return loader.load(
          statement.name(), pending.shape(sizes(false)), semiring, pending.entries());
    }
  }

  /** Creates matrices that only this session sees, all or none. Returns their entries' number. */
  public long attach(List<Input> inputs, Semiring semiring) {
    requireDistinct(inputs);
    Schema before = catalog.schema();
    Labels node =
        before
            .size(NODE)
            .filter(size -> before.isTemporary(NODE))
            .<Labels>map(Labels.Of::new)
            .orElseGet(() -> new Labels.New(NODE));
    Map<String, Pending> labelled = new LinkedHashMap<>();
    long count = 0;
    try {
      for (Input input : inputs) {
        try (MatrixFile file =
            MatrixFile.open(input, semiring, MatrixReader.Expected.ANY, watcher)) {
          if (file.layout() instanceof Layout.Numbered size) {
            count +=
                attach(
                    input.name(),
                    Pending.read(file, Labels.upTo(size.rows()), Labels.upTo(size.cols()), watcher),
                    semiring);
          } else {
            // A later file may yet turn the keys of all from integers into text.
            Labels cols = file.layout().equals(new Layout.Labelled(true)) ? Labels.UNIT : node;
            labelled.put(input.name(), Pending.spool(file, node, cols, watcher));
          }
        }
      }
      for (Map.Entry<String, Pending> each : labelled.entrySet()) {
        count += attach(each.getKey(), each.getValue(), semiring);
      }
      return count;
    } catch (RuntimeException e) {
      database.cancellation().shielded(() -> detachSince(before));
      throw e;
    } finally {
      labelled.values().forEach(Pending::close);
    }
  }

  private long attach(String name, Pending pending, Semiring semiring) {
    return loader.attach(Name.of(name), pending.shape(sizes(true)), semiring, pending.entries());
  }

  private Function<Labels, Size> sizes(boolean temporary) {
    return labels ->
        labels instanceof Labels.New fresh
            ? fresh.size(keys -> loader.newLabels(fresh.name(), keys, temporary))
            : ((Labels.Of) labels).size();
  }

  private static void requireDistinct(List<Input> inputs) {
    Set<String> names = new HashSet<>();
    for (Input input : inputs) {
      if (!names.add(input.name())) {
        throw new MatlangException(
            MatlangException.Kind.DUPLICATE_NAME, "two inputs are named '" + input.name() + "'");
      }
    }
    if (inputs.stream().map(Input::file).filter(MatrixFile::isStandardInput).count() > 1) {
      throw new MatlangException(
          MatlangException.Kind.IO, "only one input can come from standard input");
    }
  }

  private void detachSince(Schema before) {
    Schema after = catalog.schema();
    after.declarations().stream()
        .filter(each -> after.isTemporary(each.name()) && !before.isTemporary(each.name()))
        .sorted(Comparator.comparing(each -> each.kind().isSize()))
        .forEach(
            each -> {
              catalog.removeTemporary(Name.of(each.name()));
              each.ownTable().ifPresent(database.temporaryTables()::drop);
            });
  }
}
