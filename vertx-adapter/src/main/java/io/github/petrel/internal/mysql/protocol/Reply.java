package io.github.petrel.internal.mysql.protocol;

import io.github.petrel.core.internal.step.Result;
import java.util.List;

/**
 * What a command gave.
 *
 * @param hasMore whether a cursor holds further rows
 */
public record Reply(Result result, Fields fields, boolean hasMore) {
  public static final Reply NONE = new Reply(Result.sum(List.of()), Fields.NONE, false);
}
