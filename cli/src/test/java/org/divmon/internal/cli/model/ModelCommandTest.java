package org.divmon.internal.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.divmon.internal.cli.Run;
import org.divmon.internal.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandTest {
  private static final Path EXAMPLES = Prerequisites.root().resolve("deploy/models");

  @TempDir Path folder;

  /**
   * Runs a model command. {@code @name} is an example file, and {@code IN.*} a file of the test.
   */
  private Run model(String command) {
    return Run.divmon(
        Arrays.stream(("model " + command).split(" ", -1))
            .map(
                word ->
                    word.startsWith("@")
                        ? EXAMPLES.resolve(word.substring(1))
                        : word.startsWith("IN.") ? folder.resolve(word) : word)
            .toArray());
  }

  private void write(String lines) throws IOException {
    Files.writeString(folder.resolve("IN.csv"), lines.replace("/", "\n") + "\n");
    Files.writeString(folder.resolve("IN.toml"), lines.replace("/", "\n") + "\n");
  }

  /** Checks pairs such as {@code system.mean=7.5e-6}. */
  private static void assertValues(Run run, String expected) {
    assertThat(run.status()).as(run.err()).isZero();
    JsonNode json = run.json();
    for (String pair : expected.split(" ", -1)) {
      String[] parts = pair.split("=", -1);
      JsonNode node = json.at("/" + parts[0].replace('.', '/'));
      if (parts[1].matches("-?\\d.*")) {
        double value = Double.parseDouble(parts[1]);
        assertThat(node.isNumber()).as(pair).isTrue();
        assertThat(node.asDouble()).as(pair).isCloseTo(value, within(1e-9 * Math.abs(value)));
      } else {
        assertThat(node.asText()).as(pair).isEqualTo(parts[1].replace('~', ' '));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          population @matrix.csv --versions @versions.csv --pair v2,v3 | pfd1=0.0058 pfd2=0.0037 systems.0.pfd=0.002422 systems.1.pfd=0.006256 pairs.0.both=0.0085 coincident.z=null | worse than one version
          bounds --pfd1 0.01 --theta-hi 0.0378 | lower=1e-4 upper=3.78e-4 holds_for=mean | 1.00e-4 to 3.78e-4
          bounds --pfd1 0.01 --theta-hi 0.0378 --theta-lo 0.0066 --theta-ratio 5.7 | upper=1.9452e-4 | theta_hi * theta_lo
          bounds --pfd1 0.01 --p-max 0.1 --sd1 0.001 | upper=1e-3 spread.from_moments=0.001331662479 | at most 1.34e-3
          bounds --qa 0.01 --qb 0.02 --qaa 0.0004 --qbb 0.0005 | lower=2.679491924e-5 upper=3.732050808e-4 forcing=helps bounds.0.witness.a.0=0.04 | sure to help
          bounds --qa 0.01 --qb 0.1 --qaa 0.00011 --qbb 0.0101 | lower=9.683772234e-4 forcing=hurts | sure to hurt
          bounds --qa 0.25 --profile 0.2,0.3,0.5 --theta-b 0.4,0.1,0.02 | lower=0.005 upper=0.085 covariance.upper=0.056 qaa.upper=0.2083333333 exact=true | undetermined
          faults @faults.csv | version.mean=3.6e-4 version.upper=0.0061 system.sd=2.293136498e-4 system.upper=1e-4 risk_ratio=0.07607226109 | The quantiles are exact
          faults @faults.csv --confidence 0.995 | version.upper=0.02 system.upper=1e-4 system.perfect=0.9870312770 | 99.5% quantile
          faults @faults-forced.csv | system.mean=1.06e-5 version.mean=3.92e-4 version_a.mean=3.6e-4 | Version B
          faults @faults.csv --pfd 1e-3,0.0061 | version.requirements.0.met=0.965349 version.requirements.1.missed=0.01 system.requirements.1.met=0.9999 system.sampled=false | P(pfd <= 6.1e-3) 99.0000% 99.9900%
          faults @faults.csv --scale 0.5 | system.mean=7.5e-6 scaled.0.version.mean=1.8e-4 scaled.0.system.mean=1.875e-6 | every p multiplied by 0.5
          faults @faults.csv --regions @regions.csv | version.mean=3.591e-4 system.mean=9.15174e-06 overlapping=true | a different fault in each version
          bounds --qa 0.01 --qb 0.02 --beta-a 4 --beta-b 1.25 | upper=3.732050808e-4 beta_ab.upper=1.866025404 beta_a.lower=4 | (beta_ab) 0.133 to 1.87
          testing @faults.csv --tests 500 | back_to_back_version.best=4.799660865e-5 back_to_back_version.worst=5.286620847e-05 | one version, back-to-back at worst 5.29e-5
          testing @faults.csv --tests 500 | version=4.799660865e-5 independent_suites=1.837379396e-6 same_suite=2.630400179e-6 back_to_back_worst=7.5e-6 | 2.63e-6
          testing @faults.csv --tests 0,500 --detection 0.5 | same_suite=7.5e-6 sizes.1.perfect_oracle.same_suite=2.630400179e-6 | 50% of failing tests
          testing @faults-forced.csv --tests 1 | different_generators=1.05466657e-5 | different generators
          testing @faults.csv --regions @regions.csv --tests 0 | version=3.591e-4 runs=null | same suite
          testing @faults.csv --regions @regions.csv --tests 0 --runs 100 | version=3.591e-4 seed=1 | standard error
          influences @influences.toml | qab=0.0015456 decomposition.coupling=0.000085512 influences.0.gain=0.00022008 influences.1.preference=share diversification.preference=no~conclusion a_given_b=0.04770370370 | no conclusion
          influences @influences.toml --decouple test-suite | qab=0.00132552 all_decoupled.qab=0.001460088 | with test-suite decoupled
          influences @influences.toml --given test-suite=weak --given notation=diagrams | qaa=0.02172 | given notation = diagrams
          logic @logic.csv --pfd1 0.01 | theta_lo=0.0066 theta_hi=0.0378 trains.1.theta_ratio=4 upper=1.9452e-4 bounds.1.value=1.975468975e-4 | Indicative only
          logic @bounds.toml | theta_lo=6e-4 theta_hi=1.2e-3 trains.0.parts.1.name=low-flow | Give --pfd1
          modes @modes.toml | unreliability.a=0.009130871641 reliability.a=0.990869128359 | 9.13e-3
          """)
  void eachCommandPrintsItsResults(String command, String values, String text) {
    assertValues(model(command + " --json"), values);
    assertThat(model(command).out().replaceAll("\\s+", " ")).contains(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demand,a,b/1,1,1/2,1,0/3,0,0/4,0,0 | | pfd1=0.375 pfd2=0.3125 coincident.observed=1 coincident.expected=0.5
          demand,a,b/1,1,1/2,1,0 | --demands 4 | pfd1=0.375 pfd2=0.3125 demands=4
          demand,weight,a,b/1,1,1,1/2,1,1,0/3,2,0,0 | | pfd1=0.375 coincident.expected=0.5
          demand,weight,a,b/1,0.25,1,1/2,0.25,1,0 | --demands 4 | pfd1=0.375 demands=null
          demand,weight,a,b/1,2.5,1,1/2,2.5,1,0/3,5,0,0 | | pfd1=0.375
          Title/ Demand ;A;B;Remark;/x;true;true;hard;/y;true;false;;/z;false;false;;/w;false;false;; | | pfd1=0.375
          ,demand,a,b/0,x,1,1/1,y,1,0/2,z,0,0/3,w,0,0 | | pfd1=0.375
          demand,a/1,0/2,0 | | pfd1=0 distinct_pairs=null coincident.z=null
          demand,a,b/1,1,1 | | pfd2=1 coincident.z=null coincident.p_exact=1
          """)
  void matricesAsTheyAreSaved(String lines, String flags, String values) throws IOException {
    write(lines);
    assertValues(model("population IN.csv --json" + (flags == null ? "" : " " + flags)), values);
    assertThat(model("population IN.csv" + (flags == null ? "" : " " + flags)).status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          - | bounds | give what is known
          - | bounds --pfd1 1.5 | pfd1 is a probability
          - | bounds --qa 0.1 --qaa 0.001 | at least qa squared
          - | bounds --qa 0.1 --profile 0.5,0.4 | must sum to 1, not 0.9
          - | bounds --pfd1 0.1 --sd1 0.1 | needs all of
          demand,a,b/1,1,0/2,2,0 | population IN.csv | IN.csv:3: "a" must be 0 or 1
          demand,a,b/1,1,/2,1,1 | population IN.csv | IN.csv:2: "b" must be 0 or 1
          demand,a,b/1,1,0/2,1,1 | population IN.csv --demands 1 | at least the 2 demands
          demand,weight,a/1,0.5,1/2,0.4,0 | population IN.csv | must sum to 1, not 0.9
          demand,weight,a/1,0.5,1/2,-0.4,0 | population IN.csv | IN.csv:3:
          demand,a,b | population IN.csv | has no demands
          demand,a,b/1,1,0 | population IN.csv --pair a,c | no version "c"
          demand,a,b/1,1,0 | population IN.csv --system 3oo2 | k <= n
          demand,a,b/1,1,0 | population IN.csv --system 1oo2:x,y | groups come from --versions
          version,weight/v1,1 | population @matrix.csv --versions IN.csv | no row for the matrix's version "v2"
          fault,p,q/x,0.1,0.1/y,1.1,0.1 | faults IN.csv | IN.csv:3: p is a probability
          fault,p,q/x,0.1,0.6/y,0.1,0.6 | faults IN.csv | IN.csv:3: failure regions are disjoint
          fault,p/x,0.1 | faults IN.csv | no column "q"
          fault,p,q | faults IN.csv | lists no faults
          - | bounds --qa 0.1 --beta-a 0.02 | not the common-cause share
          - | bounds --qb 0.1 --beta-a 2 | beta_a needs the mean pfd qa
          - | bounds --qa 0.1 --qaa 0.03 --beta-a 2 | leave one out
          - | faults @faults.csv --pfd 2 | pfd is a probability
          - | faults @faults.csv --scale 11 | "setpoint-excluded" a probability of 1.1
          - | faults @faults.csv --demands 10 | --demands goes with --regions
          - | faults @faults.csv --confidence 1 | confidence must be
          - | testing @faults.csv --tests -1 | tests must be from 0
          demand,setpoint-excluded/1,1 | testing @faults.csv --tests 1 --regions IN.csv | "timer-not-reset" has no column
          profile = [1]/[influence.e]/x = 0.5/y = 0.4 | influences IN.toml | IN.toml:2: [influence.e] the outcomes must sum to 1
          profile = [1]/[influence.e]/x = 0.5/y = 0.5/[difficulty.x]/a = [0.1] | influences IN.toml | for the outcome "y"
          - | influences @influences.toml --decouple notation | add it to can_decouple
          - | logic @logic.csv --pfd1 0.005 | train "A"
          - | logic @logic.csv --pfd1 0.02 | train "B"
          - | logic @logic.csv --pfd1 0.1 | must be at most theta_hi
          subsystem,io/x,0 | logic IN.csv | IN.csv:2:
          hours = 1/[mode.m]/failures = { a = 1e-6, common = 1e-5 } | modes IN.toml | IN.toml:3: [mode.m.failures] common must be at most a
          hours = 1/[mode.m]/failures = { a = 1e-6 }/[mode.n] | modes IN.toml | "a" is missing
          """)
  void impossibleInputsGetOneMessage(String lines, String command, String message)
      throws IOException {
    write(lines);
    Run run = model(command);
    assertThat(run.status()).as(run.toString()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(message);
  }

  @Test
  void bothChannelsFailingInAMissionIsKeptApartFromACommonFailure() throws IOException {
    write("hours = 1000/[mode.m]/failures = { a = 1e-3, b = 1e-3, common = 0 }");
    assertValues(
        model("modes IN.toml --json"),
        "both_by_end=0.3995764009 unreliability.common=0 common_taken_as_zero=false");
    assertThat(model("modes IN.toml").out()).contains("Both by the end", "0.400");
    write("hours = 1000/[mode.m]/failures = { a = 1e-3, b = 1e-3 }");
    assertThat(model("modes IN.toml").out()).contains("0.400", "takes it as 0");
  }

  @Test
  void aFaultListFromASpreadsheetReadsTheSame() throws IOException {
    Files.writeString(
        folder.resolve("IN.csv"),
        "\ufeffFault\tP\tQ\r\nx\t0,1\t0,0001\r\ny\t0,05\t1E-3\r\n",
        StandardCharsets.UTF_16LE);
    assertValues(model("faults IN.csv --json"), "system.mean=3.5e-6");
  }

  @Test
  void theLaunchInterceptorMatrixGivesThePublishedTest() {
    Path matrix = Prerequisites.shared("data/lip/lip_failing_demands_of_1000000.csv");
    assertThat(Run.divmon("model", "population", matrix, "--demands", 1_000_000).out())
        .contains("429 demands", "115.36", "z = 29.2032");
    assertThat(Run.divmon("model", "population", matrix).err()).contains("give --demands");
  }

  @Test
  void anAssessmentUsesEachKindOfBound() {
    assertValues(
        Run.divmon("assess", EXAMPLES.resolve("bounds.toml"), "--counts", "0,0,0,0", "--json"),
        "bounds.target.value=1e-2 bounds.target.holds_for=pair bounds.moments.value=3.732050808e-4 bounds.as-observed.value=1e-2 bounds.as-observed.verdict=undecided bounds.fault-list.value=7.5e-6 bounds.logic-size.value=1.08e-6 bounds.logic-size.holds_for=mean");
  }
}
