package io.github.petrel.core.error;

import org.jspecify.annotations.Nullable;

/** A setting, mapper or statement is wrong or unsupported. */
public final class ConfigurationException extends PetrelException {
  private static final long serialVersionUID = 1L;

  /** A failure whose message is the origin's method followed by the reason. */
  public ConfigurationException(Origin origin, String reason, @Nullable Throwable cause) {
    super(origin, reason, cause);
  }
}
