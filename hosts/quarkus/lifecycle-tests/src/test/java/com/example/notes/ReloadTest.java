package com.example.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.petrel.testkit.Engine;
import io.github.petrel.testkit.TestDatabase;
import io.quarkus.test.QuarkusDevModeTest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Dev mode keeps MyBatis-Plus's classes, with their static caches, and replaces the user's. */
class ReloadTest {
  private static final String XML = "mapper/notes/Notes.xml";
  private static final TestDatabase DATABASE = TestDatabase.create(Engine.POSTGRESQL);
  private static final int PORT = freePort();

  @RegisterExtension
  static final QuarkusDevModeTest DEV =
      new QuarkusDevModeTest()
          .withApplicationRoot(
              application ->
                  Settings.add(application, settings())
                      .addClasses(
                          Note.class, NoteMapper.class, BlockingNotes.class, NoteResource.class)
                      .addAsResource(
                          new StringAsset(
                              """
                              <!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN"
                                "http://mybatis.org/dtd/mybatis-3-mapper.dtd">
                              <mapper namespace="com.example.notes.NoteMapper">
                                <select id="greeting" resultType="string">select 'hello'</select>
                              </mapper>
                              """),
                          XML));

  @AfterAll
  static void dropDatabase() {
    DATABASE.close();
  }

  @Test
  void changedEntitiesAndXmlTakeEffectAndOldConnectionsClose() throws IOException {
    DATABASE.execute(
        "create table note (id bigint primary key, title text, author text)",
        "insert into note values (1, 'Emma', 'Austen')");
    assertThat(get("notes")).isEqualTo("Emma");
    assertThat(get("notes/blocking")).isEqualTo("Emma Emma");
    assertThat(get("notes/greeting")).isEqualTo("hello");

    DEV.modifySourceFile(
        Note.class,
        source ->
            source.replace(
                "// More fields.", "String author; public String getAuthor() { return author; }"));
    DEV.modifySourceFile(NoteResource.class, source -> source.replace("getTitle", "getAuthor"));
    assertThat(get("notes")).isEqualTo("Austen");
    assertThat(get("notes/blocking")).isEqualTo("Austen Austen");

    DEV.modifyResourceFile(XML, xml -> xml.replace("hello", "goodbye"));
    assertThat(get("notes/greeting")).isEqualTo("goodbye");
    assertThat(get("notes/sessions")).isEqualTo("1");
  }

  private static String settings() {
    return """
        quarkus.http.port=%d
        quarkus.datasource.jdbc.url=%s
        quarkus.datasource.jdbc.max-size=1
        quarkus.datasource.jdbc.additional-jdbc-properties.ApplicationName=notes
        quarkus.datasource.username=%s
        quarkus.datasource.password=%s
        """
        .formatted(PORT, DATABASE.url(), DATABASE.user(), DATABASE.password());
  }

  private static String get(String path) throws IOException {
    try (InputStream body =
        URI.create("http://127.0.0.1:" + PORT + "/" + path).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
