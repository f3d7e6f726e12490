package com.example.shop;

import java.io.IOException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs work under each form of the annotation. */
@Service
public class Transactions {
  public interface Work {
    void run() throws Exception;
  }

  @Transactional
  public void required(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void requiresNew(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.NESTED)
  public void nested(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.SUPPORTS)
  public void supports(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  public void notSupported(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.MANDATORY)
  public void mandatory(Work work) throws Exception {
    work.run();
  }

  @Transactional(propagation = Propagation.NEVER)
  public void never(Work work) throws Exception {
    work.run();
  }

  @Transactional(readOnly = true)
  public void readOnly(Work work) throws Exception {
    work.run();
  }

  @Transactional(timeout = 1)
  public void inASecond(Work work) throws Exception {
    work.run();
  }

  @Transactional(rollbackFor = IOException.class, noRollbackFor = IllegalStateException.class)
  public void withRules(Work work) throws Exception {
    work.run();
  }
}
