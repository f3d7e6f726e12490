package io.github.petrel.quarkus.internal.deployment;

import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniSql;
import io.github.petrel.quarkus.internal.ApplicationBeans;
import io.github.petrel.quarkus.internal.ApplicationSettings;
import io.github.petrel.quarkus.internal.Lifecycle;
import io.github.petrel.quarkus.internal.PetrelRecorder;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.SyntheticBeansRuntimeInitBuildItem;
import io.quarkus.arc.deployment.UnremovableBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.Consume;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.HotDeploymentWatchedFileBuildItem;
import io.quarkus.deployment.builditem.ServiceStartBuildItem;
import io.quarkus.deployment.builditem.ShutdownContextBuildItem;
import io.quarkus.smallrye.health.deployment.spi.HealthBuildItem;
import io.quarkus.vertx.deployment.VertxBuildItem;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.jandex.DotName;

/** Makes beans of {@link Petrel} and the mappers. */
public final class PetrelSteps {
  private static final String NAME = "petrel";

  @BuildStep
  FeatureBuildItem feature() {
    return new FeatureBuildItem(NAME);
  }

  @BuildStep
  MappersBuildItem mappers(CombinedIndexBuildItem index) {
    return new MappersBuildItem(index.getIndex());
  }

  @BuildStep
  AdditionalBeanBuildItem ownBeans() {
    return AdditionalBeanBuildItem.builder()
        .addBeanClasses(Lifecycle.class, ApplicationSettings.class)
        .setUnremovable()
        .build();
  }

  @BuildStep
  UnremovableBeanBuildItem beansThatAreLookedUp() {
    return UnremovableBeanBuildItem.beanTypes(ApplicationBeans.TYPES.toArray(Class<?>[]::new));
  }

  @BuildStep
  @Record(ExecutionTime.RUNTIME_INIT)
  void beans(
      PetrelRecorder recorder, MappersBuildItem found, BuildProducer<SyntheticBeanBuildItem> beans)
      throws ClassNotFoundException {
    List<Class<?>> mappers = new ArrayList<>();
    for (DotName name : found.names) {
      mappers.add(
          Class.forName(name.toString(), false, Thread.currentThread().getContextClassLoader()));
    }
    beans.produce(bean(Petrel.class, recorder.petrel(mappers)));
    for (List<Class<?>> types :
        List.of(mappers, List.<Class<?>>of(UniSql.class, FutureSql.class))) {
      types.forEach(type -> beans.produce(bean(type, recorder.mapper(type))));
    }
  }

  /** Shutdown goes in reverse, so the HTTP server and the application's observers end first. */
  @BuildStep
  @Record(ExecutionTime.RUNTIME_INIT)
  @Consume(VertxBuildItem.class)
  @Consume(SyntheticBeansRuntimeInitBuildItem.class)
  ServiceStartBuildItem shutdown(PetrelRecorder recorder, ShutdownContextBuildItem shutdown) {
    recorder.closeAtShutdown(shutdown);
    return new ServiceStartBuildItem(NAME);
  }

  /** By name, as the class only loads if the application has the health extension. */
  @BuildStep
  HealthBuildItem readiness() {
    return new HealthBuildItem(
        "io.github.petrel.quarkus.internal.ReadinessCheck",
        ConfigProvider.getConfig()
            .getOptionalValue("quarkus.datasource.health.enabled", Boolean.class)
            .orElse(true));
  }

  /** Where mapper XML is, is known only once the application runs. */
  @BuildStep
  HotDeploymentWatchedFileBuildItem reloadWhenXmlChanges() {
    return HotDeploymentWatchedFileBuildItem.builder()
        .setLocationPredicate(file -> file.endsWith(".xml"))
        .build();
  }

  /** A singleton has no proxy of the container's, behind which chains would not find the entity. */
  private static SyntheticBeanBuildItem bean(Class<?> type, Supplier<?> instance) {
    return SyntheticBeanBuildItem.configure(type)
        .scope(Singleton.class)
        .unremovable()
        .setRuntimeInit()
        .supplier(instance)
        .done();
  }
}
