package allknn.bench.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.testkit.Family;
import allknn.testkit.HardInputs;
import allknn.testkit.Reference;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AnswerKeyTest {
  private static final int[] RIGHT = {1, 2, 0, 2, 1, 0, 2, 1};

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void aPeersRowIsWrongForEachKindOfFault(double unit) {
    AnswerKey key = new AnswerKey(line(unit, 0, 1, 2.5, 9), 2);

    assertThat(key.wrongRows(peer(2, RIGHT))).isZero();
    for (int[] row : new int[][] {{1, 3}, {2, 1}, {1, 1}, {0, 1}, {1, -1}, {1, 4}}) {
      int[] neighbors = RIGHT.clone();
      System.arraycopy(row, 0, neighbors, 0, 2);
      assertThat(key.wrongRows(peer(2, neighbors))).as(Arrays.toString(row)).isEqualTo(1);
    }
  }

  @Test
  void amongDuplicatesAPeerMayLeaveThePointOutOfItsOwnRow() {
    AnswerKey key = new AnswerKey(line(1, 5, 5, 5, 6), 1);

    assertThat(key.wrongRows(peer(2, 2, 1, 2, 1, 2, 1, 3, 2))).isZero();
    assertThat(key.wrongRows(peer(2, 0, 3, 2, 1, 2, 1, 3, 2))).isEqualTo(1);
  }

  @Test
  void aPeerMayMisjudgeOnlyWhatFloat64CannotTell() {
    int[] fartherFirst = {2, 0, 0};

    assertThat(new AnswerKey(line(1, 0, 1, -Math.nextUp(1.0)), 1).wrongRows(peer(1, fartherFirst)))
        .isZero();
    assertThat(new AnswerKey(line(1, 0, 1, -1 - 1e-14), 1).wrongRows(peer(1, fartherFirst)))
        .isEqualTo(1);
  }

  @Test
  void ourOwnRivalsMustBreakTiesByIndex() {
    AnswerKey key = new AnswerKey(line(1, 0, 1, -1), 1);
    double[] distances = {1, 1, 1};

    assertThat(key.wrongRows(new Answer(1, new int[] {1, 0, 0}, distances))).isZero();
    assertThat(key.wrongRows(new Answer(1, new int[] {2, 0, 0}, distances))).isEqualTo(1);
  }

  @Test
  void theColumnSweepEqualsTheReference() {
    KnnRunner sweep = KnnRunner.of(new ColumnBruteForce());
    for (HardInputs.Case input : HardInputs.all()) {
      assertThat(
              Reference.of(input.points(), input.k())
                  .firstDifference(sweep.run(input.points(), input.k()).graph()))
          .as(input.name())
          .isEmpty();
    }
    PointSet twoBlocks = Family.LATTICE.generate(1101, 11, 0);
    assertThat(Reference.of(twoBlocks, 13).firstDifference(sweep.run(twoBlocks, 13).graph()))
        .isEmpty();
  }

  private static Answer peer(int width, int... neighbors) {
    return new Answer(width, neighbors, new double[0]);
  }

  private static PointSet line(double unit, double... places) {
    return PointSet.ofRowMajor(Arrays.stream(places).map(x -> x * unit).toArray(), 1);
  }
}
