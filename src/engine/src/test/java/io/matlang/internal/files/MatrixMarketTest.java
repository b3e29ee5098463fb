package io.matlang.internal.files;

import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.semiring.Semiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest {
  private static Reading market(String lines) {
    return Reading.of("%%MatrixMarket " + lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          matrix coordinate real general/2 3 2/1 3 .5/2 1 -1D2      -> 2x3: 1>3=0.5 2>1=-100
          MATRIX  Coordinate Real General//% x/ 1\t1 1//1 1 2/% y/  -> 1x1: 1>1=2
          matrix coordinate real general/2 2 2/1 1 2/1.0e0 1 3      -> 2x2: 1>1=2 1>1=3
          matrix coordinate real general/3 4 0                      -> 3x4:
          matrix coordinate pattern symmetric/2 2 2/1 1/2 1         -> 2x2: 1>1=1 2>1=1 1>2=1
          matrix coordinate real hermitian/2 2 1/1 2 3              -> 2x2: 1>2=3 2>1=3
          matrix coordinate integer skew-symmetric/2 2 1/2 1 3      -> 2x2: 2>1=3 1>2=-3
          matrix array real general/2 2/1/2/0/4                     -> 2x2: 1>1=1 2>1=2 2>2=4
          matrix array real symmetric/2 2/1/2/3                     -> 2x2: 1>1=1 2>1=2 1>2=2 2>2=3
          matrix array real skew-symmetric/3 3/1/0/3                -> 3x3: 2>1=1 1>2=-1 3>2=3 2>3=-3
          vector coordinate real general/4 1/3 5                    -> 4x1: 3>1=5
          vector array real general/2/7/8                           -> 2x1: 1>1=7 2>1=8
          matrix coordinate pattern general/9000000000 1 1/9000000000 1 -> 9000000000x1: 9000000000>1=1
          """)
  void readsEveryForm(String text, String result) {
    market(text).gives(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          matrix coordinate complex general/1 1 0            -> in:1: complex values are not supported
          matrix coordinate real odd/1 1 0                   -> in:1: unknown symmetry 'odd'
          matrix array real                                  -> is no Matrix Market banner
          matrix array pattern general/1 1                   -> in:1: an array lists values
          matrix array real general/% x                      -> in:2: the file ends before its size line
          matrix coordinate real general/2 -2 0              -> in:2: expected the size line
          matrix array real general/9000000000 9000000000    -> in:2: no file can hold
          matrix coordinate real symmetric/2 3 0             -> in:2: a symmetric matrix is square
          matrix coordinate real general/2 2 3000000000/1 1 1 -> in:3: the file ends after 1 of its 3000000000
          matrix coordinate real general/2 2 1/1 1 1/2 2 1   -> in:4: the file has more entries
          matrix coordinate real general/2 2 1/1 1           -> in:3: expected 'row column value'
          matrix coordinate real general/2 2 1/1 3 1         -> in:3: the column '3' is not in 1..2
          matrix coordinate real general/2 2 1/0 1 1         -> Matrix Market counts from 1
          matrix coordinate real general/2 2 1/1 1 nan       -> in:3: 'nan' is not a number
          matrix coordinate real general/2 2 1/1 1 1,234     -> in:3: '1,234' is not a number
          """)
  void namesTheLineOfAFault(String text, String message) {
    market(text).fails(message);
  }

  @Test
  void acceptsALenientOrMissingBanner() {
    Reading.of("% x\n  %MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3")
        .gives("2x2: 2>1=3 1>2=3");
    Reading.of(
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 3".replace(' ', '\u00A0'))
        .gives("2x2: 2>1=3 1>2=3");
    Reading.of("%MatrxMarket matrix coordinate real symmetric\n2 2 1\n2 1 3").fails("banner");
    Reading.of("2 2 1\n2 1 3").named("a.mtx").gives("2x2: 2>1=3");
    Reading.of("1 2\n5\n6").named("a.mtx").gives("1x2: 1>1=5 1>2=6");
    Reading.of("%%Matrix Market matrix coordinate real general\n1 1 0").fails("in:1:", "banner");
  }

  @Test
  void doesNotDoubleASymmetricFileThatListsBothTriangles() {
    Reading both = market("matrix coordinate real symmetric/2 2 2/2 1 3/1 2 3");
    both.fails("in:4:", "--read symmetric=false");
    both.with("symmetric=false").gives("2x2: 2>1=3 1>2=3");
  }

  @Test
  void fitsValuesAndShapeToWhatIsAskedFor() {
    Reading skew = market("matrix coordinate integer skew-symmetric/2 2 1/2 1 3");
    skew.over(Semiring.NAT).fails("in:3:", "nat has no negative of 3");
    skew.over(Semiring.INT).gives("2x2: 2>1=3 1>2=-3");
    skew.as(Expected.VECTOR).fails("expected a vector");
    market("matrix coordinate real general/1 1 1/1 1 inf").with("val=none").gives("1x1: 1>1=1");
  }
}
