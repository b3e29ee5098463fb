package io.matlang;

import io.matlang.internal.engine.OfflineCompiler;
import io.matlang.semiring.Semiring;
import java.nio.file.Path;
import java.sql.Connection;

/** Compiles against the declarations of a schema file, with no connection. It is thread-safe. */
public interface MatlangCompiler {
  /**
   * Reads a schema file.
   *
   * @param dialect the database to write SQL for, such as {@code postgresql} or {@code ansi}
   */
  static MatlangCompiler forFile(Path schemaFile, String dialect) {
    return of(OfflineCompiler.forFile(schemaFile, dialect));
  }

  /** Reads the text of a schema file. */
  static MatlangCompiler forText(String schema, String dialect) {
    return of(OfflineCompiler.forText(schema, dialect));
  }

  /** Returns this compiler with another semiring for the expressions that name no matrix. */
  MatlangCompiler over(Semiring semiring);

  /**
   * Returns one commented {@code SELECT} with the columns {@code row}, {@code col}, {@code val}.
   */
  String sql(String program);

  /** Returns the SQL script that creates everything that the schema declares. */
  String script();

  /** Returns the script that turns what an older schema file declares into this schema. */
  default String scriptFrom(Path olderSchemaFile) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns the script that turns a live catalog into this schema, for the database behind a
   * connection, which it only reads. The script counts on the constraints that the tables have.
   */
  default String scriptFrom(Connection connection) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns this compiler with scripts that may drop stored entries, which are otherwise refused.
   */
  default MatlangCompiler allowingDataLoss() {
    throw new UnsupportedOperationException();
  }

  /** Says how an expression or a rule would be computed. */
  Explanation explain(String program);

  /** Returns the expression that a rule stands for. */
  String translate(String rule);

  /** Returns the rules that an expression stands for. */
  String rules(String program);

  private static MatlangCompiler of(OfflineCompiler compiler) {
    return new MatlangCompiler() {
      @Override
      public MatlangCompiler over(Semiring semiring) {
        return of(compiler.over(semiring));
      }

      @Override
      public String sql(String program) {
        return compiler.sql(program);
      }

      @Override
      public String script() {
        return compiler.script();
      }

      @Override
      public String scriptFrom(Path olderSchemaFile) {
        return compiler.scriptFrom(olderSchemaFile);
      }

      @Override
      public String scriptFrom(Connection connection) {
        return compiler.scriptFrom(connection);
      }

      @Override
      public MatlangCompiler allowingDataLoss() {
        return of(compiler.allowingDataLoss());
      }

      @Override
      public Explanation explain(String program) {
        return compiler.explain(program);
      }

      @Override
      public String translate(String rule) {
        return compiler.translate(rule);
      }

      @Override
      public String rules(String program) {
        return compiler.rules(program);
      }
    };
  }
}
