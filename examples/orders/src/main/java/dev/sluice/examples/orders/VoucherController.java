package dev.sluice.examples.orders;

import dev.sluice.spring.Sluiced;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * Serves the contract in {@code schemas/vouchers.yaml}. All recipients are looked up in one query.
 */
@RestController
class VoucherController {
  record Campaign(
      @Nullable Integer issued, LocalDate from, LocalDate until, List<Long> recipients) {}

  @PostMapping("/vouchers")
  Campaign issue(@Sluiced("Campaign") Campaign campaign) {
    return new Campaign(
        campaign.recipients.size(), campaign.from, campaign.until, campaign.recipients);
  }
}
