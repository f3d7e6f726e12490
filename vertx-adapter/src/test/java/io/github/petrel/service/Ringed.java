package io.github.petrel.service;

/** A base class, whose getters a chain must look up in the entity. */
class Ringed {
  Long id;

  public Long getId() {
    return id;
  }
}
