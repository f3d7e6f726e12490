package com.example.notes;

import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.spec.JavaArchive;

/** The settings file of a test's application. */
final class Settings {
  private static final String LOCAL =
      """
      quarkus.http.host=127.0.0.1
      quarkus.http.test-port=0
      quarkus.devservices.enabled=false
      quarkus.analytics.disabled=true
      """;

  private Settings() {}

  static JavaArchive add(JavaArchive application, String lines) {
    return application.addAsResource(new StringAsset(LOCAL + lines), "application.properties");
  }
}
