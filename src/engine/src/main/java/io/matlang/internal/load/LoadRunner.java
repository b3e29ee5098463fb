package io.matlang.internal.load;

import io.matlang.Input;
import io.matlang.Listener;
import io.matlang.error.MatlangException;
import io.matlang.internal.catalog.Catalog;
import io.matlang.internal.catalog.Declarer;
import io.matlang.internal.catalog.Schema;
import io.matlang.internal.database.Database;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.text.Hint;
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
    LoadShape shape = new LoadShape(statement, scope, new LoadedKeys(database, catalog.schema()));
    try (MatrixFile file = MatrixFile.open(input, semiring, shape.expected(), watcher);
        Incoming incoming = shape.read(file)) {
      return incoming.store(
          sizes(false),
          (sizes, entries) -> loader.load(statement.name(), sizes, semiring, entries));
    }
  }

  /** Creates matrices that only this session sees, all or none. Returns their entries' number. */
  public long attach(List<Input> inputs, Semiring semiring) {
    requireDistinct(inputs);
    Schema before = catalog.schema();
    SizePool pool =
        new SizePool(
            name -> before.size(name).filter(size -> before.isTemporary(name)),
            new LoadedKeys(database, before));
    // A later file may yet turn the keys of all from integers into text.
    Map<String, Incoming> waiting = new LinkedHashMap<>();
    long count = 0;
    try {
      for (Input input : inputs) {
        boolean alone = inputs.size() == 1;
        try (MatrixFile file =
            MatrixFile.open(
                input,
                semiring,
                MatrixReader.Expected.ANY,
                alone ? watcher : watcher.aimedAt(input.name()))) {
          Incoming incoming = new ImpliedShape(input.name(), "", pool).read(file);
          if (incoming.isWaiting()) {
            waiting.put(input.name(), incoming);
          } else {
            count += attach(input.name(), incoming, semiring);
          }
        } catch (MatlangException e) {
          throw alone ? e : aimed(e, input);
        }
      }
      for (Map.Entry<String, Incoming> each : waiting.entrySet()) {
        count += attach(each.getKey(), each.getValue(), semiring);
      }
      return count;
    } catch (RuntimeException e) {
      database.cancellation().shielded(() -> detachSince(before));
      throw e;
    } finally {
      waiting.values().forEach(Incoming::close);
    }
  }

  private static MatlangException aimed(MatlangException failure, Input input) {
    return new MatlangException(
        failure.kind(),
        Hint.aim(String.valueOf(failure.getMessage()), input.name()),
        failure.position().orElse(null),
        failure.getCause());
  }

  private long attach(String name, Incoming incoming, Semiring semiring) {
    return incoming.store(
        sizes(true), (sizes, entries) -> loader.attach(Name.of(name), sizes, semiring, entries));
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
