package org.corrfix.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import org.corrfix.solver.Conflict;
import org.corrfix.solver.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slices of the trials that {@code corrfix bench soak extremes} runs in full. */
class TrialsTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);

  @Test
  void everyProblemOfTheSoakSliceIsAnsweredRightly() {
    assertThat(
            LongStream.rangeClosed(1, 300)
                .mapToObj(seed -> SoakTrial.run(seed, 3, 20, LIMIT))
                .filter(TrialResult::isFailure))
        .isEmpty();
  }

  @Test
  void everyExtremeOfTheSliceClosesItsGap() {
    assertThat(
            LongStream.rangeClosed(1, 100)
                .mapToObj(seed -> ExtremesTrial.run(seed, 3, 20, LIMIT))
                .filter(TrialResult::isFailure))
        .isEmpty();
  }

  /** Whole fixed rows under a rank, where the descent ends a few roundings from the entries. */
  @ParameterizedTest
  @ValueSource(longs = {5160, 38013})
  void loadingsThatHoldFixedEntriesUpToRoundingAreAResult(long seed) {
    assertThat(SoakTrial.run(seed, 3, 40, LIMIT).ending()).isEqualTo(TrialResult.Ending.ANSWERED);
  }

  /**
   * Fixed entries of a smooth curve: scattered ones under heavy weights, and blocks under zero
   * weights, where rounding spoils the factor on the other entries.
   */
  @ParameterizedTest
  @ValueSource(longs = {121, 1030})
  void largeProblemsWithAThinFeasibleSetAreAnswered(long seed) {
    assertThat(SoakTrial.run(seed, 41, 200, LIMIT).ending()).isEqualTo(TrialResult.Ending.ANSWERED);
  }

  /** Singular held entries beside bounds, where the multiplier of the face is easily spoiled. */
  @ParameterizedTest
  @ValueSource(longs = {148, 363, 493, 658, 838})
  void extremesOnAFaceCloseTheirGap(long seed) {
    TrialResult result = ExtremesTrial.run(seed, 3, 40, LIMIT);
    assertThat(result.ending()).isEqualTo(TrialResult.Ending.ANSWERED);
    assertThat(result.gap()).isLessThan(1e-8);
  }

  @Test
  void extremesTooLargeToFactorizeAreProven() {
    TrialResult result = ExtremesTrial.run(6, ExtremesTrial.Unknown.MAX_CHANGE, 80, 80, LIMIT);
    assertThat(result.ending()).isEqualTo(TrialResult.Ending.ANSWERED);
    assertThat(result.gap()).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void theAuditFindsAnInvalidMatrixAndAnEmptyProof() {
    double[][] broken = {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}};
    assertThat(Audit.ofMatrix(broken, (side, i, j) -> side, 0))
        .contains("an eigenvalue below the floor");
    assertThat(Audit.ofMatrix(broken, (side, i, j) -> side / 2.0, 0))
        .contains("entry 1, 0 is not allowed");
    Conflict empty =
        new Conflict(
            List.of(0, 1),
            List.of(new Entry(0, 1)),
            List.of(),
            OptionalDouble.empty(),
            new double[][] {{0.5, 0.5}, {0.5, 0.5}});
    assertThat(Audit.ofConflict(empty, (side, i, j) -> -0.9, 0)).isPresent();
    assertThat(Audit.ofConflict(empty, (side, i, j) -> -0.9, 0.2)).isEmpty();
  }
}
