package org.divmon.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.divmon.internal.testing.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependenceTest {
  @Test
  void matchesTheReference() {
    Dependence dependence = Dependence.of(new Counts(9975, 12, 10, 3)).orElseThrow();
    assertClose(dependence.factor(), 153.8461538);
    assertClose(dependence.commonCauseFraction(), 0.2307692308);
    assertClose(dependence.pValue(), 7.740108437e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 3, 2, 4, 0.09468524251805988",
    "0, 1, 1, 0, 1",
    "0, 0, 0, 7, 1",
    "3, 9, 8, 1, 0.9998128806178341",
    "50, 0, 0, 5, 2.874586670369134e-07",
    "1, 2, 3, 20, 0.40769230769230774",
    "900, 45, 45, 10, 0.0004754905645470382",
    "810000, 90000, 90000, 10100, 0.18570521454619437",
    "999999999999, 0, 0, 1, 1e-12",
    "1000000, 0, 0, 1000000, 0"
  })
  void fishersTestMatchesSciPy(long ok, long aOnly, long bOnly, long both, double pValue) {
    assertClose(
        Dependence.of(new Counts(ok, aOnly, bOnly, both)).orElseThrow().pValue(), pValue, 1e-8);
  }

  @Test
  void hugeMarginsGiveTheNormalTail() {
    // Margins of 1/5 and 1/2 in 1e12 give a standard deviation of 200,000.
    long shift = 200_000;
    Counts counts =
        new Counts(
            400_000_000_000L + shift,
            100_000_000_000L - shift,
            400_000_000_000L - shift,
            100_000_000_000L + shift);
    assertClose(Dependence.of(counts).orElseThrow().pValue(), 0.15865585886, 1e-7);
  }

  @Test
  void isAbsentWhileAChannelHasNoFailures() {
    assertThat(Dependence.of(new Counts(10, 3, 0, 0))).isEmpty();
    assertThat(Dependence.of(new Counts(10, 0, 3, 0))).isEmpty();
  }

  @Test
  void skewedMarginsInManyDemandsStayExact() {
    // A passed two demands in 1e12, and B, which fails nine in ten, passed one or both of them.
    long many = 100_000_000_000L;
    assertClose(Dependence.of(new Counts(2, many - 2, 0, 9 * many)).orElseThrow().pValue(), 0.01);
    assertClose(
        Dependence.of(new Counts(1, 1, many - 1, 9 * many - 1)).orElseThrow().pValue(), 0.19);
  }
}
