package io.github.petrel.spring.internal.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Reads a JDBC pool's address by its getters, which Hikari, Druid, Tomcat and DBCP name alike. */
final class JdbcPools {
  private JdbcPools() {}

  /** Has no {@code url} if the pool tells none, as one that routes between several. */
  static Map<String, String> keys(DataSource source) {
    if (source instanceof DelegatingDataSource outer) {
      DataSource inner = outer.getTargetDataSource();
      return inner == null ? Map.of() : keys(inner);
    }
    BeanWrapper pool = new BeanWrapperImpl(source);
    Map<String, String> keys = new LinkedHashMap<>();
    read(pool, "jdbcUrl", "url").ifPresent(url -> keys.put("url", url.toString()));
    read(pool, "username", "user").ifPresent(user -> keys.put("username", user.toString()));
    read(pool, "password").ifPresent(password -> keys.put("password", password.toString()));
    read(pool, "maximumPoolSize", "maxActive", "maxTotal")
        .filter(size -> size instanceof Integer number && number > 0)
        .ifPresent(size -> keys.put("maximum-pool-size", size.toString()));
    // Petrel has no such settings, and names them in a warning.
    for (String name : List.of("connectionInitSql", "schema", "catalog", "transactionIsolation")) {
      read(pool, name).ifPresent(value -> keys.put(name, value.toString()));
    }
    if (read(pool, "dataSourceProperties", "connectProperties").orElse(null)
        instanceof Map<?, ?> more) {
      more.forEach((key, value) -> keys.put("data-source-properties." + key, value.toString()));
    }
    return keys;
  }

  private static Optional<Object> read(BeanWrapper pool, String... names) {
    return Stream.of(names)
        .filter(pool::isReadableProperty)
        .flatMap(name -> Stream.ofNullable(pool.getPropertyValue(name)))
        .findFirst();
  }
}
