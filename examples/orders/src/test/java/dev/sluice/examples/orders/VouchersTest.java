package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class VouchersTest {
  @Test
  void theOpenApiFileChecksTheBodyAndLooksUpItsRecipients() throws IOException {
    String campaign = "{\"from\": \"2027-05-03\", \"until\": \"%s\", \"recipients\": [90417, %d]}";
    try (var service = Service.start(List.of())) {
      assertThat(
              service
                  .post("/vouchers", Service.JSON, campaign.formatted("2027-05-06", 90418))
                  .body())
          .contains("\"issued\":2");
      assertThat(
              JsonMapper.shared()
                  .readTree(
                      service
                          .post(
                              "/vouchers",
                              Service.JSON,
                              campaign.formatted("2027-05-01", 999_999_999))
                          .body())
                  .findValuesAsString("pointer"))
          .containsExactly("/until", "/recipients/1");
    }
  }
}
