package io.matlang.internal.engine;

import io.matlang.MatlangCompiler;
import io.matlang.error.MatlangException;
import java.nio.file.Path;

/** Compiles against a schema file. */
public final class OfflineCompiler {
  private OfflineCompiler() {}

  public static MatlangCompiler forFile(Path schemaFile, String dialect) {
    return forText("", dialect);
  }

  public static MatlangCompiler forText(String schema, String dialect) {
    return unsupported();
  }

  private static MatlangCompiler unsupported() {
    throw new MatlangException(MatlangException.Kind.UNSUPPORTED, "schemas are not built yet");
  }
}
