package io.github.petrel.internal.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the versions of the libraries on the class path. A fat jar may have lost some of them. */
final class Libraries {
  private static final ClassLoader LOADER = Libraries.class.getClassLoader();
  private static final Pattern VERSION = Pattern.compile("(?m)^(?:version=)?(\\d\\S*)");
  private static final String PLUS = "com.baomidou.mybatisplus.";

  enum Library {
    VERTX("Vert.x"),
    NETTY("Netty"),
    MYBATIS_PLUS("MyBatis-Plus"),
    JSQLPARSER("JSqlParser");

    final String title;

    Library(String title) {
      this.title = title;
    }
  }

  private Libraries() {}

  /** For each library, the version of each of its jars that tells one. */
  static Map<Library, Map<String, String>> find() {
    return Map.of(
        Library.VERTX, vertx(),
        Library.NETTY, netty(),
        Library.MYBATIS_PLUS, mybatisPlus(),
        Library.JSQLPARSER, fromMaven("com.github.jsqlparser", "jsqlparser"));
  }

  private static Map<String, String> vertx() {
    Map<String, String> jars = new LinkedHashMap<>();
    read("META-INF/vertx/vertx-version.txt", "vertx-core", jars);
    jars.putAll(fromMaven("io.vertx", "vertx-sql-client", "vertx-pg-client", "vertx-mysql-client"));
    return jars;
  }

  private static Map<String, String> netty() {
    Map<String, String> jars = new LinkedHashMap<>();
    Map<String, Version> all = Version.identify(LOADER);
    for (String jar : List.of("netty-common", "netty-buffer", "netty-transport", "netty-handler")) {
      Version version = all.get(jar);
      if (version != null) {
        jars.put(jar, version.artifactVersion());
      }
    }
    return jars;
  }

  private static Map<String, String> mybatisPlus() {
    Map<String, String> jars = new LinkedHashMap<>();
    for (String name :
        List.of(
            "core.MybatisPlusVersion",
            "extension.plugins.inner.InnerInterceptor",
            "extension.parser.JsqlParserGlobal")) {
      Class<?> type = type(PLUS + name);
      String title = type == null ? null : type.getPackage().getImplementationTitle();
      String version = type == null ? null : type.getPackage().getImplementationVersion();
      // In a fat jar the manifest is the application's.
      if (title != null && title.startsWith("mybatis-plus") && version != null) {
        jars.put(title, version);
      }
    }
    if (jars.isEmpty() && type(PLUS + "core.spi.CompatibleSet") == null) {
      jars.put("mybatis-plus-core", "3.5.11 or older");
    }
    return jars;
  }

  private static Map<String, String> fromMaven(String group, String... artifacts) {
    Map<String, String> jars = new LinkedHashMap<>();
    for (String artifact : artifacts) {
      read("META-INF/maven/" + group + "/" + artifact + "/pom.properties", artifact, jars);
    }
    return jars;
  }

  private static void read(String resource, String jar, Map<String, String> jars) {
    try (InputStream in = LOADER.getResourceAsStream(resource)) {
      Matcher version = VERSION.matcher(in == null ? "" : new String(in.readAllBytes(), UTF_8));
      if (version.find()) {
        jars.put(jar, version.group(1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Class<?> type(String name) {
    try {
      return Class.forName(name, false, LOADER);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
