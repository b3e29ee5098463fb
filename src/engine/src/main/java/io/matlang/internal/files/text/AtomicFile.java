package io.matlang.internal.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Writes a file whole or not at all: beside its place first, and then moved there. */
public final class AtomicFile {
  /** Writes a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int BUFFER = 1 << 16;

  private AtomicFile() {}

  /** Writes UTF-8, compressed if the name ends in {@code .gz} or {@code .bz2}. */
  public static void write(Path file, Content content) {
    writeBytes(
        file,
        bytes -> {
          try (Writer out =
              new BufferedWriter(new OutputStreamWriter(compress(file, bytes), UTF_8), BUFFER)) {
            content.writeTo(out);
          }
        });
  }

  public static void writeBytes(Path file, Bytes content) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      } else if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (!Files.isRegularFile(file)) {
        // A pipe or a device has to stay what it is.
        fill(file, content);
      } else if (Files.isWritable(file)) {
        replace(file.toRealPath(), content);
      } else {
        throw new AccessDeniedException(file.toString());
      }
    } catch (IOException e) {
      throw Place.of(file).cannot("write", e);
    }
  }

  private static void replace(Path target, Bytes content) throws IOException {
    Path draft = Files.createFile(target.resolveSibling(".matlang-" + UUID.randomUUID() + ".tmp"));
    // Ctrl-C ends the JVM without running the finally block.
    draft.toFile().deleteOnExit();
    try {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (old != null && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
      }
      fill(draft, content);
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(Path file, Bytes content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER)) {
      content.writeTo(out);
    }
  }

  private static OutputStream compress(Path file, OutputStream out) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".gz")) {
      return new GZIPOutputStream(out, BUFFER);
    }
    return name.endsWith(".bz2") ? new BZip2CompressorOutputStream(out) : out;
  }
}
