package dev.sluice.servicetests.internal;

import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockHound;
import reactor.test.StepVerifier;

class WarmUpTest {
  /** A failure is swallowed in use, so only this shows that the handshake gets to its end. */
  @Test
  void theRehearsalCompletes() throws Exception {
    BlockHound.install();
    StepVerifier.create(WarmUp.rehearsal()).verifyComplete();
  }
}
