package com.example.shop;

import io.github.petrel.quarkus.InTransaction;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

@Path("catalogue")
public class CatalogueResource {
  @Inject Catalogue catalogue;

  @POST
  @Path("{first}/{second}")
  @RunOnVirtualThread
  @InTransaction
  public int addBoth(String first, String second) {
    return catalogue.insert(Book.titled(first)) + catalogue.insert(Book.titled(second));
  }
}
