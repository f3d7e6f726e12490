package com.example.shop;

import io.github.petrel.core.error.PetrelException;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

public class Refusals {
  @ServerExceptionMapper
  RestResponse<String> refused(PetrelException error) {
    return RestResponse.status(RestResponse.Status.CONFLICT, error.toString());
  }
}
