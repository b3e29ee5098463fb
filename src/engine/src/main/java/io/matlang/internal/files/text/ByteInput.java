package io.matlang.internal.files.text;

import io.matlang.error.MatlangException;
import io.matlang.error.MatlangException.Kind;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** A file's bytes, decompressed if their first few say so, and up to a limit. */
final class ByteInput extends InputStream {
  private static final int BUFFER = 1 << 16;
  private static final long MEGABYTE = 1_000_000;

  private final Place file;
  private final Counter stored;
  private final InputStream content;
  private final boolean compressed;
  private final long allowance;
  private long expanded;

  ByteInput(Place file, InputStream stream, ReadOptions options) throws IOException {
    this.file = file;
    stored = new Counter(stream);
    allowance =
        MEGABYTE
            * options
                .get(Option.MAX_MEGABYTES)
                .map(Integer::parseInt)
                .orElse(FileLimits.EXPANDED_MEGABYTES);
    InputStream buffered = new BufferedInputStream(stored, BUFFER);
    String start = start(buffered);
    boolean gzip = start.startsWith("\37\213");
    compressed = gzip || start.matches("(?s)BZh[1-9](1AY&SY|\27rE8P).*");
    try {
      if (gzip) {
        content =
            GzipCompressorInputStream.builder()
                .setInputStream(buffered)
                .setDecompressConcatenated(true)
                .get();
      } else {
        content = compressed ? new BZip2CompressorInputStream(buffered, true) : buffered;
      }
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  /** Returns the first bytes, one character each, and leaves them in the stream. */
  static String start(InputStream buffered) throws IOException {
    buffered.mark(16);
    byte[] start = buffered.readNBytes(16);
    buffered.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }

  long bytesRead() {
    return stored.count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count;
    try {
      count = content.read(buffer, offset, length);
    } catch (IOException | IllegalArgumentException e) {
      if (compressed) {
        throw damaged();
      }
      throw e;
    }
    expanded += Math.max(count, 0);
    checkExpansion(expanded, stored.count);
    return count;
  }

  boolean isCompressed() {
    return compressed;
  }

  void checkExpansion(long unpacked, long packed) {
    if (unpacked > allowance && unpacked > FileLimits.EXPANSION * packed) {
      throw file.error(
          Kind.LIMIT,
          "the file expands to more than "
              + allowance / MEGABYTE
              + " MB and more than "
              + FileLimits.EXPANSION
              + " times its size",
          "if that is right, allow more: " + Option.MAX_MEGABYTES.hint("10000"));
    }
  }

  private MatlangException damaged() {
    return file.invalid("the compressed data is damaged or cut short");
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private static final class Counter extends FilterInputStream {
    /** A progress bar may read it from another thread. */
    volatile long count;

    Counter(InputStream stream) {
      super(stream);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** Asking a file's channel would seek, which fails on a named pipe. */
    @Override
    public int available() {
      return 0;
    }
  }
}
