package org.earworm.melody;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  @ParameterizedTest
  @CsvSource({
    "1,sure,true",
    "0.8,sure,true",
    "0.799,likely,true",
    "0.5,likely,true",
    "0.499,possible,false",
    "0.1,possible,false",
    "0.099,long-shot,false",
    "0,long-shot,false"
  })
  void aVerdictStartsAtItsConfidence(double confidence, String label, boolean isLikely) {
    assertThat(Verdict.of(confidence).label()).isEqualTo(label);
    assertThat(Verdict.of(confidence).isLikely()).isEqualTo(isLikely);
  }
}
