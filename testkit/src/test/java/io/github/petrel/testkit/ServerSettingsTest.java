package io.github.petrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerSettingsTest {
  private static final String PROPERTY = "petrel.test.postgresql.url";
  private static final Map<String, String> ENVIRONMENT =
      Map.of("PETREL_TEST_POSTGRESQL_URL", "postgresql://localhost:1/env");

  @ParameterizedTest
  @CsvSource({
    "POSTGRESQL, postgres://localhost, jdbc:postgresql://localhost:5432/postgres, postgres, ''",
    "POSTGRESQL, postgresql://a:p%40+w@[::1]:7/d?ssl=true, jdbc:postgresql://[::1]:7/d?ssl=true, a, p@+w",
    "MARIADB, jdbc:mariadb://localhost/?user=a&x=1&password=b, jdbc:mysql://localhost:3306/?x=1, a, b"
  })
  void readsUrls(Engine engine, String given, String url, String user, String password) {
    Address address =
        new ServerSettings(engine, key -> key.endsWith(".url") ? given : null, key -> null)
            .existingServer();
    assertThat(address.url()).isEqualTo(url);
    assertThat(address.user()).isEqualTo(user);
    assertThat(address.password()).isEqualTo(password);
  }

  @Test
  void aPropertyWinsOverTheEnvironment() {
    assertThat(server(Map.of()).database()).isEqualTo("env");
    assertThat(server(Map.of(PROPERTY, "postgresql://localhost/own")).database()).isEqualTo("own");
    assertThat(server(Map.of(PROPERTY, ""))).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"secret", "mysql://a:secret@localhost/d", "postgresql://a:%secret@localhost/d"})
  void aBadUrlNamesTheSettingButNotThePassword(String url) {
    assertThatThrownBy(() -> server(Map.of(PROPERTY, url)))
        .hasMessageContaining(PROPERTY)
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @Test
  void aUrlAndAnImageExcludeEachOther() {
    assertThatThrownBy(() -> server(Map.of("petrel.test.postgresql.image", "postgres:17")))
        .hasMessageContaining("not both");
  }

  private static Address server(Map<String, String> properties) {
    return new ServerSettings(Engine.POSTGRESQL, properties::get, ENVIRONMENT::get)
        .existingServer();
  }
}
