package io.github.petrel.support;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.Petrel;
import io.github.petrel.testkit.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** The tables, mappers and settings of a test, for one engine. Petrel and stock get one each. */
public final class Setup {
  final List<Class<?>> mappers = new ArrayList<>();
  final List<String> xml = new ArrayList<>();
  final List<String> schema = new ArrayList<>();
  final List<String> rows = new ArrayList<>();
  final List<InnerInterceptor> plugins = new ArrayList<>();
  Consumer<MybatisConfiguration> configuration = unused -> {};
  Consumer<GlobalConfig> globalConfig = global -> global.setBanner(false);
  Consumer<Petrel.Builder> petrel = unused -> {};
  String urlOptions = "";
  private final Engine engine;

  Setup(Engine engine, Consumer<Setup> description) {
    this.engine = engine;
    description.accept(this);
  }

  /** The first on PostgreSQL, the second on MySQL and MariaDB. */
  public <T> T pick(T postgres, T maria) {
    return engine == Engine.POSTGRESQL ? postgres : maria;
  }

  /** Adds {@code name=value&name=value} to the URL of Petrel and stock. */
  public Setup urlOptions(String options) {
    urlOptions += "&" + options;
    return this;
  }

  String url(String plain) {
    return plain.contains("?") ? plain + urlOptions : plain + urlOptions.replaceFirst("&", "?");
  }

  /** A table of the numbers in a range of at most 1,000, in the column {@code seq}. */
  public static String numbers(int first, int last) {
    return "(with recursive s(seq) as (select %d union all select seq + 1 from s where seq < %d) select seq from s) numbers"
        .formatted(first, last);
  }

  /** Adds mapper interfaces that return {@code Future} or {@code ReadStream}, with their XML. */
  public Setup mappers(Class<?>... types) {
    Collections.addAll(mappers, types);
    return this;
  }

  /** Adds class-path resources of mapper XML that does not lie beside its interface. */
  public Setup xml(String... resources) {
    Collections.addAll(xml, resources);
    return this;
  }

  /**
   * Adds DDL that runs once for the test class. {@code ${serial}} is a generated bigint primary
   * key, {@code ${datetime}} a zone-less time with microseconds, {@code ${bytes}} a binary type.
   */
  public Setup schema(String... ddl) {
    Collections.addAll(schema, ddl);
    return this;
  }

  /** Adds SQL that fills the emptied tables before each test. */
  public Setup rows(String... sql) {
    Collections.addAll(rows, sql);
    return this;
  }

  /** Changes MyBatis's settings for Petrel and stock. */
  public Setup configuration(Consumer<MybatisConfiguration> change) {
    configuration = configuration.andThen(change);
    return this;
  }

  /** Changes MyBatis-Plus's settings for Petrel and stock. */
  public Setup globalConfig(Consumer<GlobalConfig> change) {
    globalConfig = globalConfig.andThen(change);
    return this;
  }

  /** Adds a plugin to Petrel and stock. Both have paging and the optimistic lock anyway. */
  public Setup plugin(InnerInterceptor plugin) {
    plugins.add(plugin);
    return this;
  }

  /** Changes Petrel's builder, after the URL, user, password and four connections are set. */
  public Setup petrel(Consumer<Petrel.Builder> change) {
    petrel = petrel.andThen(change);
    return this;
  }
}
