package com.example.shop;

import io.github.petrel.core.error.PetrelException;
import org.apache.ibatis.exceptions.PersistenceException;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

public class Refusals {
  @ServerExceptionMapper({PetrelException.class, PersistenceException.class})
  RestResponse<String> refused(RuntimeException error) {
    return RestResponse.status(RestResponse.Status.CONFLICT, error.toString());
  }
}
