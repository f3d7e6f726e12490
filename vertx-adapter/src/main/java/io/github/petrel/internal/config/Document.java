package io.github.petrel.internal.config;

import io.vertx.core.json.JsonObject;

/**
 * One layer of a configuration: a document of a file, or what {@code Builder.config} was given.
 *
 * @param fromFile whether Petrel read it. Only then do those rules of Spring's apply that would
 *     change what the first release made of a {@code JsonObject}.
 */
record Document(JsonObject keys, boolean fromFile) {}
