package io.github.petrel.core.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.petrel.core.internal.step.Caller;
import io.github.petrel.core.internal.step.Result;
import io.github.petrel.core.internal.step.Step;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Holds the fast reader to MyBatis's own result handling, on seeded random shapes. */
class FlatReaderTest {
  private static final int SEEDS = 4000;

  @Test
  void givesTheObjectsOfTheGeneralPathAndFailsWhereItFails() throws SQLException {
    Map<String, Integer> compared = new TreeMap<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomResult sample = new RandomResult(new Random(seed));
      Optional<FlatReader> reader =
          FlatPlanner.plan(sample.configuration, sample.map, sample.columns, sample.rules);
      if (reader.isEmpty()) {
        continue;
      }
      List<Object> fast = new ArrayList<>();
      Throwable failure = catchThrowable(() -> fast.addAll(reader.get().read(sample.rows)));
      if (general(sample) instanceof Step.Done<List<Object>> done) {
        assertThat(failure).as("seed %d", seed).isNull();
        assertThat(fast)
            .as("seed %d", seed)
            .usingRecursiveComparison()
            .withStrictTypeChecking()
            .isEqualTo(done.value());
        assertThat(keysOf(fast)).as("seed %d", seed).isEqualTo(keysOf(done.value()));
        compared.merge(sample.map.getType().getName(), 1, Integer::sum);
      } else {
        assertThat(failure).as("seed %d", seed).isNotNull();
        compared.merge("failure", 1, Integer::sum);
      }
    }
    assertThat(compared)
        .as("the fast reader took each kind of result often")
        .containsKeys(RandomResult.FLAT_TYPES.stream().map(Class::getName).toArray(String[]::new))
        .containsKey("failure")
        .allSatisfy((type, count) -> assertThat(count).as(type).isGreaterThan(20));
  }

  private static Step<List<Object>> general(RandomResult sample) {
    MappedSelect mapped =
        new MappedSelect(
            new Caller(FlatReaderTest.class, "test"),
            "",
            sample.statement(),
            null,
            (statement, parameter) -> Step.fail(new AssertionError()));
    return new ObjectGraph(new RowMappers(sample.configuration, sample.rules), mapped)
        .whole(new Result(sample.columns, sample.rows, sample.rows.size(), List.of(), null));
  }

  private static List<String> keysOf(List<Object> objects) {
    return objects.stream()
        .map(object -> object instanceof Map<?, ?> map ? map.keySet().toString() : "")
        .toList();
  }
}
