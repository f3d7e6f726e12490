package com.example.shop;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;

@RequestScoped
public class Visitor {
  @Inject RoutingContext request;

  public String name() {
    return request.request().getHeader("Visitor");
  }
}
