package io.github.petrel.spring.internal;

import io.github.petrel.spring.internal.source.DynamicSources;
import io.github.petrel.spring.internal.source.SourceKeys;
import java.sql.Driver;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanClassLoaderAware;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Leaves out Spring Boot's {@code DataSource} where it would fail for want of a driver or URL. */
public final class DriverlessFilter
    implements AutoConfigurationImportFilter, EnvironmentAware, BeanClassLoaderAware {
  private @Nullable Environment environment;
  private @Nullable ClassLoader loader;

  public DriverlessFilter() {}

  @Override
  public void setEnvironment(Environment given) {
    environment = given;
  }

  @Override
  public void setBeanClassLoader(ClassLoader given) {
    loader = given;
  }

  @Override
  public boolean[] match(@Nullable String[] names, AutoConfigurationMetadata metadata) {
    boolean[] kept = new boolean[names.length];
    for (int i = 0; i < names.length; i++) {
      String name = String.valueOf(names[i]);
      kept[i] =
          !(name.startsWith("org.springframework.boot.")
                  && name.endsWith(".DataSourceAutoConfiguration"))
              || canStart(Binder.get(Objects.requireNonNull(environment)));
    }
    return kept;
  }

  private boolean canStart(Binder settings) {
    String url = SourceKeys.text(settings, "spring.datasource.url");
    if (url == null) {
      // Connection details, JNDI or an embedded database may still give one.
      return SourceKeys.text(settings, "petrel.url") == null
          && SourceKeys.sourceNames(settings).isEmpty()
          && DynamicSources.primary(settings) == null
          && ServiceLoader.load(Driver.class, loader).findFirst().isPresent();
    }
    if (!url.startsWith("jdbc:")) {
      return false;
    }
    String driver = SourceKeys.text(settings, "spring.datasource.driver-class-name");
    if (driver == null) {
      driver = DatabaseDriver.fromJdbcUrl(url).getDriverClassName();
    }
    return driver != null && ClassUtils.isPresent(driver, loader);
  }
}
