package io.github.petrel.benchmarks.report;

import io.github.petrel.benchmarks.contestant.Contestant;
import io.github.petrel.benchmarks.measure.Sample;
import io.github.petrel.benchmarks.measure.Workload;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One contestant at one workload: the medians of its turns. A batch's rate, CPU and allocation are
 * by row, and its latency is that of the whole call.
 */
public record Row(
    Workload workload,
    Contestant contestant,
    String setup,
    double perSecond,
    double slowest,
    double fastest,
    double p50Micros,
    double p99Micros,
    double p999Micros,
    double cpuMicros,
    double bytes,
    double compileShare,
    List<Sample> samples) {

  public static Row of(
      Workload workload, Contestant contestant, String setup, List<Sample> samples) {
    double rows = workload.rows();
    ToDoubleFunction<Sample> rate = sample -> sample.callsPerSecond() * rows;
    DoubleSummaryStatistics rates = samples.stream().mapToDouble(rate).summaryStatistics();
    return new Row(
        workload,
        contestant,
        setup,
        median(samples, rate),
        rates.getMin(),
        rates.getMax(),
        median(samples, Sample::p50Micros),
        median(samples, Sample::p99Micros),
        median(samples, Sample::p999Micros),
        median(samples, sample -> sample.cpuNanos() / 1000.0 / sample.calls() / rows),
        median(samples, sample -> sample.allocatedBytes() / rows / sample.calls()),
        median(samples, Sample::compileShare),
        List.copyOf(samples));
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    double[] sorted = samples.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
