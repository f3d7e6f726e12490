package io.github.petrel.internal.mysql.protocol;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/** The TLS handshake failed, before any password was sent. */
public final class TlsFailure extends IOException {
  private static final long serialVersionUID = 1L;

  TlsFailure(Throwable cause) {
    super(requireNonNullElse(cause.getMessage(), cause.toString()), cause);
  }
}
