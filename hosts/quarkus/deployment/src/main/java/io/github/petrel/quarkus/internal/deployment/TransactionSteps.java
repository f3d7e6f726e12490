package io.github.petrel.quarkus.internal.deployment;

import io.github.petrel.FutureSql;
import io.github.petrel.UniSql;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.quarkus.InTransaction;
import io.github.petrel.quarkus.internal.TransactionInterceptor;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.ValidationPhaseBuildItem.ValidationErrorBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.logging.Logger;

/** Turns {@link InTransaction} on, and finds the places where work would miss a transaction. */
public final class TransactionSteps {
  private static final Logger LOG = Logger.getLogger("io.github.petrel.quarkus");

  /** Their work goes on after the method has returned, and so after the commit. */
  private static final Set<String> UNAWAITED =
      Set.of(
          "io.smallrye.mutiny.Multi",
          "io.vertx.core.streams.ReadStream",
          "java.util.concurrent.CompletionStage",
          "java.util.concurrent.CompletableFuture",
          "java.util.concurrent.Flow$Publisher",
          "org.jboss.resteasy.reactive.RestMulti",
          "org.reactivestreams.Publisher");

  private static final List<String> FOREIGN =
      List.of(
          "jakarta.transaction.Transactional",
          "io.quarkus.hibernate.reactive.panache.common.WithTransaction");

  @BuildStep
  AdditionalBeanBuildItem interceptor() {
    return new AdditionalBeanBuildItem(InTransaction.class, TransactionInterceptor.class);
  }

  @BuildStep
  void checkMethods(CombinedIndexBuildItem index, BuildProducer<ValidationErrorBuildItem> errors) {
    for (AnnotationInstance mark : index.getIndex().getAnnotations(InTransaction.class)) {
      for (MethodInfo method : methods(mark.target())) {
        Origin origin = Origin.of(method.declaringClass().name() + "." + method.name());
        for (String mistake : mistakes(mark, method)) {
          errors.produce(
              new ValidationErrorBuildItem(
                  new ConfigurationException(origin, "@InTransaction " + mistake, null)));
        }
      }
    }
  }

  /** Only a warning, since the annotation may be there for the class's other work. */
  @BuildStep
  void warnOfOtherTransactions(
      CombinedIndexBuildItem index,
      MappersBuildItem found,
      BuildProducer<ValidationErrorBuildItem> soThatTheStepRuns) {
    Set<DotName> mappers = new HashSet<>(found.names);
    mappers.add(DotName.createSimple(UniSql.class));
    mappers.add(DotName.createSimple(FutureSql.class));
    for (String annotation : FOREIGN) {
      index.getIndex().getAnnotations(annotation).stream()
          .flatMap(mark -> methods(mark.target()).stream())
          .map(MethodInfo::declaringClass)
          .filter(type -> type.fields().stream().anyMatch(f -> mappers.contains(f.type().name())))
          .map(ClassInfo::name)
          .distinct()
          .forEach(
              type ->
                  LOG.warnf(
                      "%s has @%s, which Petrel's mappers do not join; use @InTransaction for them",
                      type, annotation));
    }
  }

  private static List<String> mistakes(AnnotationInstance mark, MethodInfo method) {
    String result = method.returnType().name().toString();
    if (UNAWAITED.contains(result)) {
      return List.of("cannot wait for a " + result + "; return a Uni or a Future");
    }
    if (method.parameterTypes().stream()
        .anyMatch(type -> type.name().toString().equals("kotlin.coroutines.Continuation"))) {
      return List.of("cannot wait for a suspend function; return a Uni or a Future");
    }
    return mark.values().stream()
        .filter(value -> value.value() instanceof Number number && number.longValue() < 0)
        .map(AnnotationValue::name)
        .map(name -> "has a negative " + name)
        .toList();
  }

  /** The methods that an annotation in this place applies to. */
  private static List<MethodInfo> methods(AnnotationTarget target) {
    return switch (target.kind()) {
      case METHOD -> List.of(target.asMethod());
      case CLASS ->
          target.asClass().methods().stream()
              .filter(method -> (method.flags() & (Modifier.PRIVATE | Modifier.STATIC)) == 0)
              .toList();
      default -> List.of();
    };
  }
}
