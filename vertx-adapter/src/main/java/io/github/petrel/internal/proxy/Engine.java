package io.github.petrel.internal.proxy;

import io.github.petrel.core.internal.call.MapperModel;
import io.github.petrel.internal.execute.Sender;
import io.github.petrel.internal.transaction.Transactions;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What all views of one instance share.
 *
 * @param closer closes the instance, however often it is called
 */
public record Engine(
    Vertx vertx,
    Map<Class<?>, MapperModel> models,
    Sender sender,
    Transactions transactions,
    int fetchSize,
    boolean tenancy,
    Supplier<Future<Void>> closer) {}
