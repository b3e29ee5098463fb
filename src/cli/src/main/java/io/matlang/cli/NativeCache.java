package io.matlang.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes DuckDB's native library into a jar without compression. The launcher puts that jar first,
 * which spares every start half a second of unpacking.
 */
final class NativeCache {
  private NativeCache() {}

  /** Takes the jar's path. Where DuckDB has no library for this machine, the jar has none. */
  public static void main(String[] arguments) throws IOException {
    String name = libraryName();
    try (InputStream library = NativeCache.class.getResourceAsStream("/" + name);
        ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
      if (library != null) {
        byte[] bytes = library.readAllBytes();
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        jar.putNextEntry(entry);
        jar.write(bytes);
      }
    }
  }

  private static String libraryName() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return "libduckdb_java.so_"
        + (system.startsWith("mac") ? "macos" : system)
        + "_"
        + (processor.equals("aarch64") ? "arm64" : processor);
  }
}
