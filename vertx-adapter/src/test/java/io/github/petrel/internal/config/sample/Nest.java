package io.github.petrel.internal.config.sample;

/** An entity for scanning and aliases. */
public class Nest {
  public Long id;
  public String treeName;
  public Integer gone;
}
