package io.github.petrel.examples.billing;

import io.github.petrel.examples.shop.Account;

/** Service code that knows nothing of Petrel or Vert.x. Its caller runs it in a transaction. */
final class FeeService {
  private final Accounts accounts;

  FeeService(Accounts accounts) {
    this.accounts = accounts;
  }

  Account charge(long id, long cents) {
    Account account = accounts.lock(id);
    if (account == null || cents < 0 || account.getBalanceCents() < cents) {
      throw new IllegalArgumentException("account " + id + " cannot pay that");
    }
    account.setBalanceCents(account.getBalanceCents() - cents);
    accounts.updateById(account);
    return account;
  }
}
