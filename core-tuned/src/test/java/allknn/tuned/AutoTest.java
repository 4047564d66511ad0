package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnAlgorithm;
import allknn.testkit.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoTest extends EngineContract {
  @Override
  protected KnnAlgorithm create() {
    return new Auto();
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM, 3, blocked",
    "SHEET, 32, blocked",
    "UNIFORM, 24, tiled",
    "GAUSSIAN, 32, tiled"
  })
  void choosesByTheDataAndNotByTheDimension(Family family, int d, String engine) {
    assertThat(exactRun(family.generate(6000, d, 0), 10).stats().algorithm()).isEqualTo(engine);
  }
}
