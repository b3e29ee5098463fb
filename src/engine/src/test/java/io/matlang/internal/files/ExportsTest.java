package io.matlang.internal.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.matlang.Entry;
import io.matlang.internal.files.format.MatrixReader;
import io.matlang.semiring.Semiring;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other programs write them, and the guesses that their data speaks against. */
class ExportsTest {
  private static Reading file(String lines) {
    return Reading.of(lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          1::10::5::900000001/2::10::4::900000003       -> matrix: 1>10=5 2>10=4
          1\t10\t5\t900000001/2\t10\t4\t900000003       -> matrix: 1>10=5 2>10=4
          % sym unweighted/% 2 3 3/1 2/2\t3             -> matrix: 1>2=1 2>1=1 2>3=1 3>2=1
          % asym posweighted/1 2 3 99/2 1 4 98          -> matrix: 1>2=3 2>1=4
          % bip unweighted/1 1/1 2                      -> matrix: 1>1=1 1>2=1
          0 1 {}/1 2 {}                                 -> matrix: 0>1=1 1>2=1
          a b {'tag': 'x, }', 'weight': 0.5}/b c {}     -> matrix: a>b=0.5 b>c=1
          New York,Rome,{'weight': np.float64(2.0)}     -> matrix: New York>Rome=2
          (0, 0) (0, 1) {}                              -> matrix: (0, 0)>(0, 1)=1
          ` #x.py/# GMT Thu Dec 24/# /a b c/b/c a`      -> matrix: a>b=1 a>c=1 c>a=1
          ` #x.py/# GMT Thu Dec 24/a 1/b {'weight': 2}/b 0` -> matrix: a>b=2
          1 1:1 3:2.5/-1 2:3 # note/1                   -> 3x3: 1>1=1 1>3=2.5 2>2=3
          1 qid:4 0:1 2:2.5/0,2 1:3                     -> 2x3: 1>1=1 1>3=2.5 2>2=3
          1 12:30/2 14:05                               -> matrix: 1>12:30=1 2>14:05=1
          user,10,20/1,5.0,3.0/2,4.0,                   -> matrix: 1>10=5 1>20=3 2>10=4
          shop,10,20/N,5.0,3.0/S,4.0,                   -> matrix: N>10=5 N>20=3 S>10=4
          user,a,b/1,5.0,3.0/2,4.0,                     -> matrix: 1>a=5 1>b=3 2>a=4
          ,sum,sum/item,a,b/user,,/1,5,3/2,4,           -> matrix: 1>a=5 1>b=3 2>a=4
          ,p,p,q/item,a,b,a/user,,,/1,5,3,2             -> matrix: 1>p a=5 1>p b=3 1>q a=2
          0,1,2/1.5,0.0,2.0/0.0,3.0,0.0                 -> 2x3: 1>1=1.5 1>3=2 2>2=3
          ,shop_id,day_id,n/0,7,8,2/1,7,9,3             -> matrix: 7>8=2 7>9=3
          ,Unnamed: 0,p,q/0,0,a,b/1,1,b,c               -> matrix: a>b=1 b>c=1
          1,2.0,5/2,3.0,6                               -> matrix: 1>2.0=5 2>3.0=6
          from,to,share/a,b,20%/b,a,7.1 %               -> matrix: a>b=0.2 b>a=0.071
          a;b;12,5%/b;a;-1%                             -> matrix: a>b=0.125 b>a=-0.01
          a,b,"$1,200.50"/b,a,($3)/b,c,-$4              -> matrix: a>b=1200.5 b>a=-3 b>c=-4
          from,to,open/a,b,yes/b,a,no                   -> matrix: a>b=1
          Title,,,/,from,to,count/,a,b,2                -> matrix: a>b=2
          the,all,3/all,of,4/of,the,9                   -> matrix: the>all=3 all>of=4 of>the=9
          ` # undirected/1 2/2 1/2 3/3 2`               -> matrix: 1>2=1 2>1=1 2>3=1 3>2=1
          row,col,val/4,1,5/2,1,7                       -> vector: 4>1=5 2>1=7
          row,col,val/1,a,5                             -> row: 1>a=5
          row,col,val/1,2,5/1,3,7                       -> matrix: 1>2=5 1>3=7
          """)
  void readsWithoutAWord(String text, String result) {
    file(text.strip()).givesQuietly(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          2,1,1/1,3,2/1,2,4                  => square of numbers => 3x3: 1>1=2 1>2=1 1>3=1 2>1=1 2>2=3 2>3=2 3>1=1 3>2=2 3>3=4
          2,1,1.5/0,3,0/0,0,4                => may be a dense    => 3x3: 1>1=2 1>2=1 1>3=1.5 2>2=3 3>3=4
          2,0,1.5/0,3,2/0,0,4                => square of numbers => 3x3: 1>1=2 1>3=1.5 2>2=3 2>3=2 3>3=4
          2,1.5/1,3                          => square of numbers => 2x2: 1>1=2 1>2=1.5 2>1=1 2>2=3
          shop,p,q/1,5.0,3.0/2,4.0,          => with an index     => matrix: 1>p=5 1>q=3 2>p=4
          1 2/3 4                            => square of numbers => 2x2: 1>1=1 1>2=2 2>1=3 2>2=4
          1,-2/0,3/4,0                       => negative numbers  => 3x2: 1>1=1 1>2=-2 2>2=3 3>1=4
          0e+00 1e+00/1e+00 2e+00/2e+00 0e+00 => may be a list    => matrix: 0e+00>1e+00=1 1e+00>2e+00=1 2e+00>0e+00=1
          ,a,b/a,1,2/b,3,4/Total,4,6         => 'Total'           => matrix: a>a=1 a>b=2 b>a=3 b>b=4
          k,a,b,All/x,1,2,3/y,3,,3/All,4,2,6 => column All        => matrix: x>a=1 x>b=2 y>a=3
          ,a,b/a,1,2/b,3,4/Yhteensä,4,6      => the last row      => matrix: a>a=1 a>b=2 b>a=3 b>b=4
          ,a,b,S/x,1,2,3/y,3,4,7/z,1,1,2     => column S          => matrix: x>a=1 x>b=2 y>a=3 y>b=4 z>a=1 z>b=1
          name,val/a,1/b,2/Grand Total,3     => 'Grand Total'     => vector: a>1=1 b>1=2
          from,to,w/a,b,1/a,c,2/a,all,3      => 'all'             => matrix: a>b=1 a>c=2
          from,to,w/a,b,1/Total,,1           => label in column   => matrix: a>b=1
          from,to,w/a,b,0/b,c,2/c,d,0.0      => 2 entries         => matrix: a>b=1 b>c=1 c>d=1
          a:b:2/b:c:3                        => whole line        => matrix: a>b=2 b>c=3
          a->b/b->c                          => whole line        => matrix: a>b=1 b>c=1
          "from,to,w"/"a,""b,c"",2"/"d,""e,f"",3" => whole line   => matrix: a>b,c=2 d>e,f=3
          1 2 3 4/2 3/3 1 4/4 1              => expected 2 cells  => matrix: 1>2=1 1>3=1 1>4=1 2>3=1 3>1=1 3>4=1 4>1=1
          person,pal/a,b/b,c/c,a             => never come again  => matrix: a>b=1 b>c=1 c>a=1
          shop,10,20,30/N,1,0,1/S,2,0,0      => numbers rise      => matrix: N>10=1 N>30=1 S>10=2
          shop,10,20/N,5,6/S,7,8             => name of its own   => matrix: N>10=5 N>20=6 S>10=7 S>20=8
          shop,p,q/1,0.5,0/2,0,0/3,0,2.5     => as an index does  => matrix: 1>p=0.5 3>q=2.5
          ,p,q,r/0,1,7,2/1,1,8,3             => data frame's index => matrix: 1>7=2 1>8=3
          1 2 1082040961/2 3 1082155839      => Unix times        => matrix: 1>2=1 2>3=1
          ` # Undirected graph/1 2/2 3/1 3`  => one direction     => matrix: 1>2=1 2>1=1 2>3=1 3>2=1 1>3=1 3>1=1
          1,2.0/2,3.0/3,1.0                  => saved as floats   => matrix: 1>2.0=1 2>3.0=1 3>1.0=1
          a b {'km': 3}                      => 'km'              => matrix: a>b=3
          from,to,w/a,b,1/b,c,2/(2 rows)     => remark            => matrix: a>b=1 b>c=2
          from,to,w/a,b,1/b,c,-/c,d,2        => '-' is not        => matrix: a>b=1 c>d=2
          from,to,w/a,b,1/b,c,#DIV0/c,d,2    => '#DIV0' is not    => error
          from,to,w/a,b,1/b,c,inf            => no value 'inf'    => matrix: a>b=1
          from,to,cost/a,b,1.5 km/b,c,2km    => '1.5 km' is not   => matrix: a>b=1.5 b>c=2
          from,to,value,n/a,b,high,2         => 'high' is not     => matrix: a>b=2
          a,b,road/b,c,rail                  => 'road' is not     => matrix: a>b=1 b>c=1
          from,to/1,2.0/2,/3,1.0             => is missing        => matrix: 1>2.0=1 3>1.0=1
          from,to,w/a,b,1/,c,2/b,c,3         => is missing        => matrix: a>b=1 a>c=2 b>c=3
          p,q,r,kind/0.5,1,0,x/0,0,2.5,x     => not clear         => matrix: 1>p=0.5 1>q=1 2>r=2.5
          k,a,b,note/a,0,1,x/b,2,0,y         => not clear         => matrix: a>b=1 b>a=2
          ,G,,H/k,a,b,c/x,1,0,2/y,0,0,0      => no label          => matrix: x>a=1 x>c=2
          day,p,q,w/1,a,b,2/2,b,c,3          => not clear         => matrix: a>b=2 b>c=3
          a,b,"1,234"                        => thousands         => matrix: a>b=1234
          """)
  void theSuggestedOptionLeadsToTheRightData(String text, String cause, String result) {
    Reading reading = file(text.strip());
    assertThat(reading.complaints()).startsWith("in:").contains(cause);
    if (result.equals("error")) {
      assertThat(reading.complaints()).doesNotContain("--read");
    } else {
      reading.advised().givesQuietly(result);
    }
  }

  @Test
  void eachDoubtCanBeDismissed() {
    file("1 2/3 4").with("layout=list").givesQuietly("matrix: 1>2=1 3>4=1");
    file("name,val/a,1/Total,3").with("totals=keep").givesQuietly("vector: a>1=1 Total>1=3");
    file("from,to,w/a,b,0/b,c,2").with("zeros=drop").givesQuietly("matrix: b>c=2");
    file("GO:1/GO:2").with("layout=vector").givesQuietly("vector: GO:1>1=1 GO:2>1=1");
    file(",a/x,1/One of the rest,").with("footer=0").givesQuietly("vector: x>1=1");
  }

  @Test
  void aZeroThatTheSemiringKeepsIsNoLoss() {
    file("from,to,w/a,b,0").over(Semiring.MINPLUS).givesQuietly("matrix: a>b=0");
  }

  @Test
  void libsvmHasLabelsAndAWidth() {
    Reading train = file("1 1:1 3:2.5/-1 2:3");
    train.with("val=label").gives("2x1: 1>1=1 2>1=-1");
    train.with("columns=5").gives("2x5: 1>1=1 1>3=2.5 2>2=3");
    train.with("base=0").gives("2x4: 1>2=1 1>4=2.5 2>3=3");
    train.with("columns=2").fails("in:1: the index 3 is beyond");
    file("1 1:1/1 x").named("a.libsvm").fails("a.libsvm:2: expected 'index:value'");
  }

  @Test
  void anArrowIsNoKey() {
    file("1 -> 2/2 -> 3/3 -> 1").givesQuietly("matrix: 1>2=1 2>3=1 3>1=1");
    file("a -- b 2/b -- c 3").givesQuietly("matrix: a>b=2 b>c=3");
  }

  @Test
  void rowsOfPlainNumbersMayEndAnywhere() {
    String plain =
        IntStream.range(0, 20_000)
            .mapToObj(i -> i + "," + (i + 1) + ",2\r\n")
            .collect(joining("", "from,to,w\r\n", ""));
    assertThat(Reading.of(plain + "# note\n007,\"x\",3\n8,9,4").entries())
        .hasSize(20_002)
        .endsWith(
            new Entry("19999", "20000", 2.0), new Entry("007", "x", 3.0), new Entry("8", "9", 4.0));
    Reading.of(plain + "1,2,1e999").fails("in:20002: '1e999' is too large");
    Reading.of(plain + "\n1,2,3,4").fails("in:20003: expected 3 cells");
  }

  @Test
  void aListOfKeysMayDescribeThem() {
    file("G1\tA\tGene Expression/G2\tB\tGene Expression")
        .as(MatrixReader.Expected.VECTOR)
        .givesQuietly("vector: G1>1=1 G2>1=1");
  }
}
