package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** An open file, which its format reads as text, as a stream of bytes or from the disk. */
public final class FileInput implements AutoCloseable {
  /** What is neither read nor text, by its first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4", "a zip archive",
          "\320\317\21\340", "an Excel workbook of the old kind, or one with a password",
          "\211HDF", "an HDF5 file",
          "MATLAB 5.0 MAT", "a MATLAB file",
          "ARROW1\0", "an Arrow file",
          "SQLite format 3", "a database",
          "\3757zXZ", "compressed with xz",
          "(\265/\375", "compressed with zstd");

  private final Place place;
  private final ReadOptions options;
  private final @Nullable Path file;
  private final long size;
  private final ByteInput source;
  private final InputStream bytes;
  private final String start;
  private final List<String> warnings = new ArrayList<>();
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private @Nullable TextInput text;
  private @Nullable Path onDisk;
  private long sizeOnDisk;
  private long unpacked;
  private @Nullable ZipFile archive;

  private FileInput(Place place, @Nullable Path file, InputStream stream, ReadOptions options)
      throws IOException {
    this.place = place;
    this.options = options;
    this.file = file;
    size = file == null ? -1 : Files.size(file);
    source = new ByteInput(place, stream, options);
    bytes = new BufferedInputStream(source);
    start = ByteInput.start(bytes);
    resources.push(bytes);
  }

  public static FileInput open(Path file, ReadOptions options) {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      return open(
          Place.of(file),
          Files.isRegularFile(file) ? file : null,
          Files.newInputStream(file),
          options);
    } catch (IOException e) {
      throw Place.of(file).cannot("read", e);
    }
  }

  /** Takes over a stream. The name is for messages. */
  public static FileInput open(String name, InputStream stream, ReadOptions options) {
    try {
      return open(Place.of(name), null, stream, options);
    } catch (IOException e) {
      throw Place.of(name).cannot("read", e);
    }
  }

  private static FileInput open(
      Place place, @Nullable Path file, InputStream stream, ReadOptions options)
      throws IOException {
    try {
      return new FileInput(place, file, stream, options);
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  public Place place() {
    return place;
  }

  /** Whether the bytes, once decompressed, start with these, given as one character each. */
  public boolean startsWith(String magic) {
    return start.startsWith(magic);
  }

  public boolean hasEnding(String ending) {
    return FileNames.ending(place.file()).equals(ending);
  }

  /** Returns the bytes, decompressed. */
  public InputStream bytes() {
    return bytes;
  }

  /** Returns the characters, and always the same reader. */
  public TextInput text() {
    if (text == null) {
      FOREIGN.forEach(
          (magic, what) -> {
            if (startsWith(magic)) {
              throw place.error(
                  MatlangException.Kind.UNSUPPORTED,
                  "the file is " + what,
                  "unpack it, or save it as CSV, Parquet or .xlsx; gzip and bzip2 are read as they are");
            }
          });
      text = new TextInput(place, bytes, start, options);
    }
    return text;
  }

  /** Returns a file to seek in: this one, or a copy if it is compressed or comes through a pipe. */
  public Path onDisk() {
    if (onDisk == null) {
      try {
        onDisk = file == null || source.isCompressed() ? copy() : file;
        sizeOnDisk = size >= 0 ? size : source.bytesRead();
      } catch (IOException e) {
        throw place.cannot("make a temporary copy of", e);
      }
    }
    return onDisk;
  }

  private Path copy() throws IOException {
    Path copy = Files.createTempFile("matlang-", ".tmp");
    copy.toFile().deleteOnExit();
    closeLater(() -> Files.deleteIfExists(copy));
    try (OutputStream out = Files.newOutputStream(copy)) {
      bytes.transferTo(out);
    }
    return copy;
  }

  /** Returns the file as a zip archive, if it is one. */
  public Optional<ZipFile> archive() {
    if (archive == null && startsWith("PK\3\4")) {
      try {
        archive = new ZipFile(onDisk().toFile(), StandardCharsets.ISO_8859_1);
        closeLater(archive);
      } catch (IOException e) {
        throw place.invalid("the zip archive or workbook is damaged or cut short");
      }
    }
    return Optional.ofNullable(archive);
  }

  /** Counts what a format has unpacked {@link #onDisk}, against the limit on expansion. */
  public void countUnpacked(long count) {
    unpacked += count;
    checkUnpacked(unpacked);
  }

  /** Refuses a file that is about to unpack to more than the limit. */
  public void checkUnpacked(long total) {
    source.checkExpansion(total, sizeOnDisk);
  }

  /** Returns the content of an entry of the {@link #archive}, within the limit and checked. */
  public InputStream unpack(ZipEntry entry) {
    try {
      return new UnpackedEntry(this, entry, archive().orElseThrow().getInputStream(entry));
    } catch (IOException e) {
      throw place.cannot("read", e);
    }
  }

  /** Returns how much has been read: as it is stored, or else as a format has unpacked it. */
  public long bytesRead() {
    return onDisk == null ? source.bytesRead() : unpacked;
  }

  /** Returns what {@link #bytesRead} will reach, or -1 if that is unknown. */
  public long totalBytes() {
    return onDisk == null ? size : -1;
  }

  /** Notes a guess that the data speaks against, at a line or with 0 in the whole file. */
  public void warn(long line, String message, String help) {
    warnings.add(place.at(line).warning(message, help));
  }

  /** Returns the warnings since the last call. */
  public List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /** Closes a resource with this input, before those that were named earlier. */
  public void closeLater(Closeable resource) {
    resources.push(resource);
  }

  @Override
  public void close() {
    if (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (IOException e) {
        throw place.cannot("close", e);
      } finally {
        close();
      }
    }
  }
}
