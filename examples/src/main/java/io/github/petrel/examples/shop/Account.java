package io.github.petrel.examples.shop;

import org.jspecify.annotations.NullUnmarked;

/** A customer's credit. */
@NullUnmarked
public class Account {
  private Long id;
  private String owner;
  private Long balanceCents;

  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  public String getOwner() {
    return owner;
  }

  public void setOwner(String owner) {
    this.owner = owner;
  }

  public Long getBalanceCents() {
    return balanceCents;
  }

  public void setBalanceCents(Long balanceCents) {
    this.balanceCents = balanceCents;
  }
}
