package io.github.petrel.core.internal.call;

import io.github.petrel.core.internal.step.Operation;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mapper interface, checked and ready to call.
 *
 * @param entity null for a mapper without a base interface
 * @param blocking whether it has methods that a session runs
 * @param operations one for each other instance method of {@link Class#getMethods()}
 */
public record MapperModel(
    Class<?> type,
    @Nullable Class<?> entity,
    boolean blocking,
    Map<Method, Operation> operations) {}
