package io.matlang.internal.files.numpy;

import io.matlang.error.MatlangException;
import io.matlang.internal.files.text.Place;
import io.matlang.internal.files.text.PythonDict;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in NumPy's format: its header, and a cursor over its elements as they are stored. */
final class NumpyArray {
  static final String MAGIC = "\223NUMPY";

  private static final Pattern TYPE =
      Pattern.compile("([<>|=])(b1|[iu][1248]|f[248]|[SU][1-9]\\d?)");
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int BUFFER = 1 << 16;

  private final Place file;
  private final InputStream bytes;
  private final List<Long> shape = new ArrayList<>();
  private final boolean byColumns;
  private final char kind;
  private final int width;
  private final long length;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).limit(0);
  private long left;

  NumpyArray(Place file, InputStream bytes) {
    this.file = file;
    this.bytes = bytes;
    Map<String, String> header = PythonDict.parse(readHeader().strip()).orElseThrow(this::damaged);
    String written = PythonDict.unquote(header.getOrDefault("descr", ""));
    Matcher type = TYPE.matcher(written);
    if (!type.matches()) {
      throw unsupported(written);
    }
    buffer.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    kind = type.group(2).charAt(0);
    width = Integer.parseInt(type.group(2).substring(1)) * (kind == 'U' ? Integer.BYTES : 1);
    byColumns = "True".equals(header.get("fortran_order"));
    length = readShape(header.getOrDefault("shape", ""));
    left = length;
  }

  private String readHeader() {
    ByteBuffer start = fill(MAGIC.length() + 2).order(ByteOrder.LITTLE_ENDIAN);
    int version = text(MAGIC.length()).equals(MAGIC) ? start.getShort() & 0xFF : 0;
    if (version < 1 || version > 3) {
      throw damaged();
    }
    int count =
        version == 1
            ? Short.toUnsignedInt(fill(Short.BYTES).getShort())
            : fill(Integer.BYTES).getInt();
    if (count < 0 || count > LONGEST_HEADER) {
      throw damaged();
    }
    return text(count);
  }

  private long readShape(String tuple) {
    if (!tuple.startsWith("(") || !tuple.endsWith(")")) {
      throw damaged();
    }
    long product = 1;
    for (String side : PythonDict.split(tuple.substring(1, tuple.length() - 1), ',')) {
      // Python 2 wrote an L after a long.
      if (!side.matches("\\d{1,18}L?")) {
        throw damaged();
      }
      long count = Long.parseLong(side.replace("L", ""));
      if (count > 0 && product > Long.MAX_VALUE / count) {
        throw damaged();
      }
      shape.add(count);
      product *= count;
    }
    return product;
  }

  List<Long> shape() {
    return shape;
  }

  long length() {
    return length;
  }

  boolean isStoredByColumns() {
    return byColumns;
  }

  boolean hasNext() {
    return left > 0;
  }

  /** Returns a {@link Double}, a {@link Long}, or a {@link BigInteger} that is beyond a long. */
  Number nextNumber() {
    ByteBuffer element = element();
    return switch (kind) {
      case 'f' ->
          Double.valueOf(
              width == 8
                  ? element.getDouble()
                  : width == 4 ? element.getFloat() : half(element.getShort()));
      case 'i' -> Long.valueOf(signed(element));
      case 'u', 'b' -> {
        long bits = signed(element) & (-1L >>> (Long.SIZE - Byte.SIZE * width));
        if (bits < 0) {
          yield new BigInteger(Long.toUnsignedString(bits));
        }
        yield Long.valueOf(kind == 'b' ? Long.signum(bits) : bits);
      }
      default -> throw unsupported("text");
    };
  }

  long nextInteger() {
    if (nextNumber() instanceof Long integer) {
      return integer;
    }
    throw file.invalid("an array of indices holds something else than integers");
  }

  String nextText() {
    element();
    return text(width).replace("\0", "");
  }

  private long signed(ByteBuffer element) {
    return switch (width) {
      case 1 -> element.get();
      case 2 -> element.getShort();
      case 4 -> element.getInt();
      default -> element.getLong();
    };
  }

  /** Widens a float of 16 bits, which Java 17 does not know. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size;
    if (exponent == 0x1F) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size =
          exponent == 0
              ? Math.scalb((double) fraction, -24)
              : Math.scalb((double) (fraction | 0x400), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }

  private ByteBuffer element() {
    if (left-- <= 0) {
      throw file.invalid("the lengths of the arrays do not fit together");
    }
    return fill(width);
  }

  private String text(int count) {
    byte[] content = new byte[count];
    fill(count).get(content);
    return new String(content, StandardCharsets.ISO_8859_1);
  }

  private ByteBuffer fill(int needed) {
    if (buffer.remaining() < needed) {
      try {
        buffer.compact();
        int count = bytes.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        buffer.position(buffer.position() + count).flip();
      } catch (IOException e) {
        throw file.cannot("read", e);
      }
      if (buffer.remaining() < needed) {
        throw file.invalid("the file ends before its array does");
      }
    }
    return buffer;
  }

  private MatlangException damaged() {
    return file.invalid("the header of the NumPy array is damaged");
  }

  private MatlangException unsupported(String type) {
    return file.error(
        MatlangException.Kind.UNSUPPORTED,
        "the array's type is "
            + Place.quote(type)
            + ", and only real numbers and truth values are read",
        type.matches(".c\\d+")
            ? "save the real and the imaginary part as two arrays"
            : "convert it with astype(float); save a sparse matrix with scipy.sparse.save_npz");
  }
}
