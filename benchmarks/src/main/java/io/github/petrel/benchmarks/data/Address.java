package io.github.petrel.benchmarks.data;

import io.github.petrel.Petrel;
import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a database is, in a form that can be sent to another JVM. */
public record Address(
    Engine engine, String url, String host, int port, String name, String user, String password) {

  public static Address of(TestDatabase database) {
    return new Address(
        database.engine(),
        database.url(),
        database.host(),
        database.port(),
        database.name(),
        database.user(),
        database.password());
  }

  Address at(String otherHost, int otherPort) {
    String other = url.replace(host + ":" + port, otherHost + ":" + otherPort);
    return new Address(engine, other, otherHost, otherPort, name, user, password);
  }

  public boolean postgres() {
    return engine == Engine.POSTGRESQL;
  }

  /** The first text on PostgreSQL, else the second. */
  public String either(String postgres, String mariadb) {
    return postgres() ? postgres : mariadb;
  }

  /** A table of the numbers 1 to {@code count}, in the column {@code seq}. */
  public String numbers(long count) {
    if (postgres()) {
      return "generate_series(1, " + count + ") AS numbers(seq)";
    }
    String digits =
        IntStream.range(0, 10)
            .mapToObj(digit -> "SELECT " + digit + " AS d")
            .collect(Collectors.joining(" UNION ALL ", "(", ")"));
    String sum = "0";
    List<String> places = new ArrayList<>();
    for (int place = 0; place < Long.toString(count - 1).length(); place++) {
      sum = "(" + sum + ") * 10 + p" + place + ".d";
      places.add(digits + " p" + place);
    }
    return "(SELECT %1$s + 1 AS seq FROM %2$s WHERE %1$s < %3$d ORDER BY seq LIMIT %3$d) numbers"
        .formatted(sum, String.join(", ", places), count);
  }

  public Petrel.Builder petrel(Vertx vertx) {
    // As the hand-written contestant has it; on PostgreSQL it is the default.
    String options =
        either(
            "",
            (url.contains("?") ? "&" : "?")
                + "pipeliningLimit=256"
                + (url.contains("ssl") ? "" : "&sslMode=DISABLED&allowPublicKeyRetrieval=true"));
    return Petrel.builder(vertx).url(url + options).user(user).password(password);
  }
}
