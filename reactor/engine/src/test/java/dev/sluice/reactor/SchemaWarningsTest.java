package dev.sluice.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import org.junit.jupiter.api.Test;
import reactor.test.util.TestLogger;
import reactor.util.Loggers;

class SchemaWarningsTest {
  @Test
  void compilingLogsWhatIsHardlyMeant() {
    var log = new TestLogger();
    Loggers.useCustomLoggers(name -> log);
    try {
      Sluice.create()
          .compile(
              Schemas.parse(
                  "{type: object, keys: {from: {type: float}, to: {type: float, min: <<<form>>>}}}"));
    } finally {
      Loggers.resetLoggerFactory();
    }

    assertThat(log.getErrContent()).contains("/keys/to/min", "did you mean \"from\"?");
  }
}
