package io.github.petrel.internal.mysql.protocol;

import java.util.List;
import io.github.petrel.core.internal.step.Result;
/**
 * What a command gave.
 *
 * @param hasMore whether a cursor holds further rows
 */
public record Reply(Result result, Fields fields, boolean hasMore) {
 public static final Reply NONE = new Reply(Result.sum(List.of()), Fields.NONE, false);
}
