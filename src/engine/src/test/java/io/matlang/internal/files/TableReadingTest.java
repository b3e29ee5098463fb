package io.matlang.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.matlang.internal.files.format.MatrixReader;
import io.matlang.internal.files.format.MatrixReader.Expected;
import io.matlang.internal.files.text.ReadOptions;
import io.matlang.semiring.Semiring;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
  private static Reading table(String lines) {
    return Reading.of(lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,0.5/b,c,2/",
        "row,col,val/a,b,0.5/b,c,2",
        "a\tb\t0.5\r\nb\tc\t2\r\n",
        "a|b|0.5\rb|c|2\r",
        "  a   b \t0.5/b c 2 /",
        "a;b;0,5/b;c;2",
        "von;nach;Gewicht/a;b;0,5/b;c;2",
        "source target weight/a b 0,5/b c 2",
        "sep=;/a;b;0.5/b;c;2",
        "a,b,\"0,5\"/b,c,2",
        "a , b , 0.5/b, \"c\" , 2",
        "\"a\",\"b\",\"0.5\"/\"b\",\"c\",\"2\"",
        "a,b,0.5,/b,c,2,/,,,/",
        "# it's \"one, \"two/% more//a,b,0.5/  # a,\"b/#note//b,c,2",
        "Flights in 2008//from,to,count/a,b,0.5/b,c,2",
        "Flights,,/Saved,today,/,,/from,to,count/a,b,0.5/b,c,2",
        "Flights, all of them/p,q,r/a,b,0.5/b,c,2",
        "My little graph/source target weight/a b 0.5/b c 2",
        "Flights in 2008/a,b,0.5/b,c,2",
        "Weight (kg),note,TARGET,Source_ID/0.5,x,b,a/2,,c,b",
        "source,target,weight,note/a,b,0.5,x/b,c,2",
        "id,source,target,km,timestamp,kind/1,a,b,0.5,99,x/2,b,c,2,98,y",
        ",source,target,weight/0,a,b,0.5/1,b,c,2",
        ",p,q,r/0,a,b,0.5/1,b,c,2",
        "#,p,q,r/1,a,b,0.5/2,b,c,2",
        "\"p\" \"q\" \"r\"/\"1\" \"a\" \"b\" 0.5/\"2\" \"b\" \"c\" 2",
        "# weight,from,to/0.5,a,b/2,b,c",
        "#source,target,weight/a,b,0.5/b,c,2",
        "i,j,v/a,b,0.5/i,j,v/b,c,2",
        "a b 0.5 1999/b c 2 2001",
        "a,b,5e-1/a,c,NA/a,d,NULL/a,e,\\N/a,f,/a,g,0/b,c,+2.",
      })
  void readsTheSameListHoweverItIsSaved(String text) {
    table(text).gives("matrix: a>b=0.5 b>c=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          0 1/2 30                                 -> matrix: 0>1=1 2>30=1
          007,7/NA,NULL                            -> matrix: 007>7=1 NA>NULL=1
          New York,San Jose,3/San Jose,New York,4  -> matrix: New York>San Jose=3 San Jose>New York=4
          "New York" Rome/Rome "a ""b"" c"         -> matrix: New York>Rome=1 Rome>a "b" c=1
          5" disk,b,1/# x,"y/b,c,2                 -> matrix: 5" disk>b=1 b>c=2
          1 2 0,5/2 3 1,5                          -> matrix: 1>2=0.5 2>3=1.5
          1,2,3/2,3,4/3,1,5                        -> matrix: 1>2=3 2>3=4 3>1=5
          1,2,3/#2,3,4                             -> matrix: 1>2=3
          A graph/1 2 3/2 3 4                      -> matrix: 1>2=3 2>3=4
          source,target,kind/a,b,road              -> matrix: a>b=1
          userId,movieId,rating,timestamp/1,2,4,99 -> matrix: 1>2=4
          a;b;1.234/b;c;1.234,5                    -> matrix: a>b=1234 b>c=1234.5
          a,b,"1,234"/b,c,−0.5                     -> matrix: a>b=1234 b>c=-0.5
          row,col,val                              -> matrix:
          a,0.5/b,2                                -> vector: a>1=0.5 b>1=2
          a,1/b,2                                  -> vector: a>1=1 b>1=2
          vertex,level/1,2/2,1                     -> vector: 1>1=2 2>1=1
          score,who/3,a                            -> vector: a>1=3
          ,0/a,3/b,4                               -> vector: a>1=3 b>1=4
          name,team_id/a,3/b,4                     -> matrix: a>3=1 b>4=1
          a/b                                      -> vector: a>1=1 b>1=1
          0.5/0/2                                  -> 3x1: 1>1=0.5 3>1=2
          value/3/4                                -> 2x1: 1>1=3 2>1=4
          0.5 0 1/0 2 0                            -> 2x3: 1>1=0.5 1>3=1 2>2=2
          0,5 1,5/2,5 0                            -> 2x2: 1>1=0.5 1>2=1.5 2>1=2.5
          0 1 0 0/0 0 0 0/0 0 0 0/1 0 0 0          -> 4x4: 1>2=1 4>1=1
          ,a,b/a,0,1/b,2,                          -> matrix: a>b=1 b>a=2
          ,u,v/u,0,1/v,2,0                         -> matrix: u>v=1 v>u=2
          city,a,b/a,0,1/b,2,0                     -> matrix: a>b=1 b>a=2
          ,0,1/0,0,1/1,2,0                         -> matrix: 0>1=1 1>0=2
          name,2020,2021/a,0,1                     -> matrix: a>2021=1
          x y/a 0 1/b 2 0                          -> matrix: a>y=1 b>x=2
          a,0.5,0/b,0,2                            -> matrix: a>1=0.5 b>2=2
          x,y,z/0.5,0,0/0,0,2                      -> matrix: 1>x=0.5 2>z=2
          """)
  void infersWhatATableHolds(String text, String result) {
    table(text).gives(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          a,b,"1,234"                  -> decimal  -> decimal=comma     -> matrix: a>b=1.234
          a;b;1.234                    -> decimal  -> decimal=point     -> matrix: a>b=1.234
          a,b,1/#x,b,2                 -> comments -> comments=false    -> matrix: a>b=1 #x>b=2
          a,b,1/#x,b,2                 -> comments -> comments=true     -> matrix: a>b=1
          1,2,3,4/5,6,7,8              -> layout   -> layout=list       -> matrix: 1>2=3 5>6=7
          0,1,0/0,0,2/3,0,0            -> layout   -> layout=grid       -> 3x3: 1>2=1 2>3=2 3>1=3
          1.0,2.0,0.5/2.0,1.0,3        -> layout   -> layout=list       -> matrix: 1.0>2.0=0.5 2.0>1.0=3
          a,b,c/a,d,1                  -> header   -> header=true       -> matrix: a>d=1
          b,a,c,/1,0,0,a/0,0,2,b       -> row      -> layout=grid row=4 -> matrix: a>b=1 b>c=2
          gene,s1,s2/a,1,2             -> layout   -> layout=grid       -> matrix: a>s1=1 a>s2=2
          4/7                          -> layout   -> layout=list       -> vector: 4>1=1 7>1=1
          from,to,km,fee/a,b,1,2       -> val      -> val=FEE           -> matrix: a>b=2
          from,to,cost,count/a,b,3,2   -> val      -> val=none          -> matrix: a>b=1
          a,b,road                     -> val      -> val=none          -> matrix: a>b=1
          day,p,q,weight/mon,a,b,2     -> row      -> row=p col=3       -> matrix: a>b=2
          x,y/a,b,1/b,c,2              -> skip     -> skip=1            -> matrix: a>b=1 b>c=2
          """)
  void namesTheOptionThatSettlesADoubt(String text, String option, String settings, String result) {
    table(text).fails("in:", "--read " + option + "=");
    table(text).with(settings).gives(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          a,b,1//b,c,x/c,d,2           -> in:3: 'x' is not a number
          a,b,oops/a,c,1               -> in:1: 'oops' is not a number
          from,to,fee/a,b,$5/b,c,€5    -> in:3: '€5' is not in $
          a,b,1f/a,c,1                 -> in:1: '1f' is not a number
          a,b,1e999                    -> in:1: '1e999' is too large
          a;b;0,5/b;c;0.5              -> in:2: '0.5' is not a number in a file with a decimal comma
          row,col,val/a,b,0,5          -> in:2: expected 3 cells, but found 4
          1 2/2 3 4/3 4 5              -> in:1: expected 3 cells, but found 2
          row,col,val/a,b,1/Total,,1   -> in:3: the label in column col is missing
          a,b,1/\\N,b,1                -> in:2: the label in column 1 is missing
          a,b,1/"b,c,1/c,d,1           -> in:2: a quote is not closed
          a,"b/c",1/d,e,x/f,g,1        -> in:3: 'x' is not a number
          ,a,b,c,note/a,0,1,2,x        -> in:2: it is not clear which
          /% nothing/                  -> in: the file is empty
          """)
  void namesTheLineOfAFault(String text, String message) {
    table(text).fails(message);
  }

  @Test
  void theExpectedShapeSettlesTwoColumns() {
    table("1,5/2,7").as(Expected.VECTOR).gives("vector: 1>1=5 2>1=7");
    table("1,5/2,7").with("layout=vector").gives("vector: 1>1=5 2>1=7");
    table("a,5/b,7").as(Expected.MATRIX).gives("matrix: a>5=1 b>7=1");
    table("a/b").as(Expected.MATRIX).fails("in:1: a matrix needs");
  }

  @Test
  void readsASavedVector() {
    table("row,col,val/a,1,5").as(Expected.VECTOR).gives("vector: a>1=5");
    table("a,1,5/b,1,6").as(Expected.VECTOR).gives("vector: a>1=5 b>1=6");
    table("row,col,val/a,1,5/a,2,5").as(Expected.VECTOR).fails("in:3: expected a vector");
  }

  @Test
  void obeysOptionsOverItsOwnGuesses() {
    table("person,friend/a,b").with("header=true").gives("matrix: a>b=1");
    table("from,to/a,b").with("header=false").gives("matrix: from>to=1 a>b=1");
    table("a:b:2/c:c:3").with("delimiter=: symmetric=true").gives("matrix: a>b=2 b>a=2 c>c=3");
    table("2,a,b").with("val=1 row=3 col=2").gives("matrix: b>a=2");
    table("p,q/a,b").with("row=z").fails("no column 'z'", "'p, q'");
  }

  @Test
  void refusesAnUnknownOptionOrValue() {
    assertThatThrownBy(() -> new ReadOptions(Map.of("delimeter", ";")))
        .hasMessageContaining("did you mean delimiter?");
    assertThatThrownBy(() -> new ReadOptions(Map.of("header", "2")))
        .hasMessageContaining("header takes true or false, not '2'");
  }

  @Test
  void readsValuesInTheSemiring() {
    table("a,b,0/a,c,Infinity").over(Semiring.MINPLUS).gives("matrix: a>b=0");
    table("a,b").over(Semiring.MINPLUS).gives("matrix: a>b=0");
    table("a,b,2.5/a,c,0/a,d,TRUE").over(Semiring.BOOL).gives("matrix: a>b=true a>d=true");
    table("a,b,9007199254740993/a,c,1e3")
        .over(Semiring.INT)
        .gives("matrix: a>b=9007199254740993 a>c=1000");
    table("a,b,0.5").over(Semiring.INT).fails("in:1: '0.5' is not a 64-bit integer");
    table("a,b,-1").over(Semiring.NAT).fails("in:1: nat has no negative value");
    table("a,b,inf").fails("in:1: real has no value 'inf'");
  }

  @Test
  void passesOnAbsentEntriesForTheirLabels() {
    try (MatrixReader reader = table("# note/a,b,NA/c,d,1").open()) {
      assertThat(reader.next()).isTrue();
      assertThat(List.of(reader.rowLabel(), reader.isAbsent(), reader.line()))
          .containsExactly("a", true, 2L);
    }
  }

  @Test
  void readsOnPastTheSample() {
    String licence = "# a long licence, with \"quotes\n".repeat(10_000);
    String rows = "a,\"b\nc\",1\n".repeat(20_000);
    assertThat(Reading.of(licence + rows).entries()).hasSize(20_000);
    Reading.of(licence + rows + "a,b,x").fails("in:50001: 'x' is not a number");
    Reading.of("0.5,1\n".repeat(20_000) + "1").fails("in:20001: expected 2 cells");
  }
}
