package io.github.petrel.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void comparesInSeparateJvms(@TempDir Path out) throws Exception {
    int status =
        Main.commandLine()
            .execute(
                "-d=postgresql",
                "-c=petrel,vertx",
                "-w=by-id",
                "--repeats=1",
                "--seconds=0.05",
                "--warm-up=0",
                "-J=-XX:TieredStopAtLevel=1",
                "-J=-XX:-AlwaysPreTouch",
                "--out=" + out);

    assertThat(status).isZero();
    JsonNode json = new ObjectMapper().readTree(out.resolve("performance.json").toFile());
    assertThat(json.at("/databases/0/rows").findValuesAsText("contestant"))
        .containsExactly("petrel", "vertx");
    assertThat(json.at("/targets/PostgreSQL/0/ratio").asDouble()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "-w=nothing, --workloads",
    "--repeats=0, --repeats",
    "--seconds=0, --seconds",
    "--delay=-1, --delay",
    "--url=oracle://localhost, --url",
    "--rate=10 -w=insert, --rate",
    "-c=coalesce -w=update, takes part",
    "-d=postgresql bank, after the command",
    "bank --transfers=-1, --transfers"
  })
  void namesTheMistakeInItsOptions(String arguments, String named) {
    StringWriter errors = new StringWriter();

    int status = Main.commandLine().setErr(new PrintWriter(errors)).execute(arguments.split(" "));

    assertThat(status).isEqualTo(2);
    assertThat(errors.toString().lines().findFirst().orElseThrow()).contains(named);
  }
}
