package io.github.petrel.statements;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.failure;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.Petrel;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.support.Await;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Setup;
import io.github.petrel.support.Style;
import io.github.petrel.testkit.Engine;
import io.vertx.core.Future;
import io.vertx.core.net.NetServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Mapper files as editors save them and builds pack them. */
class XmlFilesTest {
  private static final String BOM = "\uFEFF";
  private static final String GREETING = "Grüße";
  private static final String DTD = "\"https://mybatis.org/dtd/mybatis-3-mapper.dtd\"";

  /** The comment must end with its line, and the line break in the text be one character. */
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" %s>
      <mapper namespace="%s">
        <select id="greet" resultType="string">
          select -- a comment
            concat('%s', '
      ', #{name})
        </select>
      </mapper>
      """
          .formatted(DTD, Greeter.class.getName(), GREETING);

  interface Greeter {
    Future<String> greet(String name);
  }

  @RegisterExtension static final Fixture FIXTURE = new Fixture(setup -> {});

  @TempDir Path folder;

  @DbTest(styles = Style.FUTURE)
  void eachWayToSaveAFileGivesTheSameStatement(Db db) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("plain", XML.getBytes(UTF_8));
    files.put("bom", (BOM + XML).getBytes(UTF_8));
    files.put("utf16le", (BOM + declaring("UTF-16")).getBytes(UTF_16LE));
    files.put("utf16be", (BOM + declaring("UTF-16")).getBytes(UTF_16BE));
    files.put("latin1", declaring("ISO-8859-1").getBytes(ISO_8859_1));
    files.put("windows", declaring("windows-1252").getBytes("windows-1252"));
    files.put("gb18030", declaring("GB18030").getBytes("GB18030"));
    files.put("undeclared", XML.substring(XML.indexOf("<!DOCTYPE")).getBytes(UTF_8));
    files.put("crlf", XML.replace("\n", "\r\n").getBytes(UTF_8));
    files.put("cr", XML.replace("\n", "\r").getBytes(UTF_8));
    files.put("mixed", XML.replace(">\n", ">\r\n").getBytes(UTF_8));
    files.put("blank lines", (XML + "\n   \n\n").getBytes(UTF_8));
    files.put("no final newline (copy 2)", XML.strip().getBytes(UTF_8));
    for (var file : files.entrySet()) {
      assertThat(greeting(load(db, file.getKey(), file.getValue())))
          .as(file.getKey())
          .isEqualTo(GREETING + "\nAda");
    }
  }

  @DbTest(styles = Style.FUTURE, engines = Engine.POSTGRESQL)
  void aFileThatCannotBeReadFailsWithItsNameAndLine(Db db) throws IOException {
    assertRefused(db, "undeclared-latin1", XML.getBytes(ISO_8859_1), 6);
    assertRefused(db, "unclosed", XML.replace("</select>", "").getBytes(UTF_8), 9);
    assertRefused(db, "bare-less", XML.replace("#{name})", "1 < 2)").getBytes(UTF_8), 7);
    assertRefused(db, "misspelt", XML.replace("resultType", "resultTyp").getBytes(UTF_8), 4);
    assertRefused(db, "blank-first", ("\n" + XML).getBytes(UTF_8), 2);
    String entity = XML.replace(DTD, DTD + " [<!ENTITY hi 'Hi'>]").replace(GREETING, "&hi;");
    assertRefused(db, "entity", entity.getBytes(UTF_8), 2);
    assertRefused(db, "empty", new byte[0], 1);
  }

  @DbTest(styles = Style.FUTURE, engines = Engine.POSTGRESQL)
  void loadingFetchesNothing(Db db) throws IOException {
    AtomicInteger connections = new AtomicInteger();
    NetServer server =
        await(
            Await.VERTX
                .createNetServer()
                .connectHandler(
                    socket -> {
                      connections.incrementAndGet();
                      socket.close();
                    })
                .listen(0, "127.0.0.1"));
    try {
      String site = "\"http://127.0.0.1:" + server.actualPort();
      String known = site + "/mybatis-3-mapper.dtd\"";
      assertThat(greeting(load(db, "known", XML.replace(DTD, known).getBytes(UTF_8))))
          .startsWith(GREETING);
      for (String outside :
          List.of(
              XML.replace(DTD, site + "/other.dtd\""),
              XML.replace(DTD, known + " [<!ENTITY % more SYSTEM " + site + "/more\"> %more;]"),
              XML.replace(DTD, known + " [<!ENTITY text SYSTEM " + site + "/text\">]")
                  .replace(GREETING, "&text;"))) {
        assertThat(
                failure(ConfigurationException.class, load(db, "outside", outside.getBytes(UTF_8))))
            .hasMessageContaining("outside.xml");
      }
      assertThat(connections).hasValue(0);
    } finally {
      await(server.close());
    }
  }

  @DbTest(styles = Style.FUTURE)
  void aPatternFindsFilesInSeveralJars(Db db) throws Exception {
    String words =
        XML.replaceFirst(
            "(?s)<mapper .*", "<mapper namespace=\"words\"><sql id=\"hi\">Hi</sql></mapper>");
    URL[] jars = {
      jar(
          "greeter.jar",
          "packed/Mapper.xml",
          XML.replace(GREETING, "<include refid=\"words.hi\"/>")),
      jar("more words.jar", "packed/deep/Mapper.xml", words)
    };
    try (URLClassLoader loader = new URLClassLoader(jars, getClass().getClassLoader())) {
      FutureTask<Future<Petrel>> build =
          new FutureTask<>(() -> db.build(locations("classpath*:packed/**/*.xml")));
      Thread application = new Thread(build);
      application.setContextClassLoader(loader);
      application.start();
      assertThat(greeting(build.get())).containsSubsequence("Hi", "Ada");
    }
  }

  @DbTest(styles = Style.FUTURE, engines = Engine.POSTGRESQL)
  void aCacheIsNeverMadeAndWarnsOnce(Db db) throws IOException {
    byte[] cached =
        XML.replace("<select", "<cache type=\"no.such.Cache\"/><select").getBytes(UTF_8);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream original = System.err;
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Future<Petrel> built = load(db, "cached", cached);
      assertThat(List.of(greeting(built), greeting(built))).allMatch(text -> text.endsWith("Ada"));
    } finally {
      System.setErr(original);
    }
    assertThat(log.toString(UTF_8).lines().filter(line -> line.contains("uncached")))
        .singleElement()
        .asString()
        .contains("WARN", Greeter.class.getName());
  }

  private URL jar(String name, String entry, String text) throws IOException {
    Path file = folder.resolve(name);
    Manifest manifest = new Manifest();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      out.putNextEntry(new JarEntry(entry));
      out.write(text.getBytes(UTF_8));
    }
    return file.toUri().toURL();
  }

  private void assertRefused(Db db, String name, byte[] content, int line) throws IOException {
    assertThat(failure(ConfigurationException.class, load(db, name, content)))
        .hasMessageContainingAll(name + ".xml", "line " + line);
  }

  private Future<Petrel> load(Db db, String name, byte[] content) throws IOException {
    return db.build(locations("file:" + Files.write(folder.resolve(name + ".xml"), content)));
  }

  private static Consumer<Setup> locations(String pattern) {
    return setup -> setup.petrel(builder -> builder.mapperLocations(pattern).maxConnections(1));
  }

  private static String greeting(Future<Petrel> built) {
    return await(built.compose(petrel -> petrel.mapper(Greeter.class).greet("Ada")));
  }

  private static String declaring(String encoding) {
    return XML.replace("UTF-8", encoding);
  }
}
