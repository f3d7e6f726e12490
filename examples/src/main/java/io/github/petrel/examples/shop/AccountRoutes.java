package io.github.petrel.examples.shop;

import io.github.petrel.Petrel;
import io.github.petrel.TxOptions;
import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;

/** Accounts, and a transfer between two of them in one transaction. */
final class AccountRoutes {
  record Transfer(long from, long to, long cents) {}

  // Transfers in opposite directions can deadlock; the loser starts over.
  private static final TxOptions RETRYING = TxOptions.defaults().retries(5);

  private final Petrel db;
  private final AccountMapper accounts;

  AccountRoutes(Petrel db) {
    this.db = db;
    this.accounts = db.mapper(AccountMapper.class);
  }

  void addTo(Router router) {
    router.post("/accounts").respond(this::create);
    router
        .get("/accounts/:id")
        .respond(request -> accounts.selectById(Requests.id(request)).compose(Requests::found));
    router.post("/transfers").respond(request -> transfer(Requests.body(request, Transfer.class)));
  }

  private Future<Account> create(RoutingContext request) {
    Account account = Requests.body(request, Account.class);
    Requests.require(
        account.getOwner() != null && account.getBalanceCents() != null,
        "owner and balanceCents are required");
    account.setId(null);
    request.response().setStatusCode(201);
    return accounts.insert(account).map(account);
  }

  private Future<Void> transfer(Transfer transfer) {
    Requests.require(transfer.cents() > 0, "cents must be positive");
    // The plain mapper joins the transaction, so a failed credit undoes the debit.
    return db.transaction(
        RETRYING,
        tx ->
            add(transfer.from(), -transfer.cents())
                .compose(debited -> add(transfer.to(), transfer.cents())));
  }

  private Future<Void> add(long id, long cents) {
    return accounts
        .lambdaUpdate()
        .setSql("balance_cents = balance_cents + {0}", cents)
        .eq(Account::getId, id)
        .ge(cents < 0, Account::getBalanceCents, -cents)
        .update()
        .compose(
            changed ->
                changed ? Future.succeededFuture() : Future.failedFuture(refusal(id, cents)));
  }

  private static HttpException refusal(long id, long cents) {
    return new HttpException(
        422, "account " + id + " does not exist" + (cents < 0 ? " or lacks the money" : ""));
  }
}
