package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.net.DomainLists;
import dev.sluice.internal.net.Emails;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.types.common.Canonical;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Locale;

public final class EmailType {
  public static final Option<String, Boolean> LOWER_CASE =
      Option.named("lowerCase", Reader.flag())
          .says("It is put in lower case.")
          .cleans((address, on) -> address.toLowerCase(Locale.ROOT));

  public static final Option<String, Boolean> NORMALIZE =
      Option.named("normalize", Reader.flag())
          .says("Its domain is put in lower case, and a +tag and Gmail's dots are removed.")
          .cleans((address, on) -> Emails.normalize(address));

  public static final Option<String, Boolean> REQUIRE_TLD =
      Option.named("requireTld", Reader.flag())
          .says("Its domain must end in a top-level domain.")
          .does(
              Stage.CHECK,
              (address, on, others) ->
                  Emails.hasTld(address) ? address : Rejection.of("format.email_tld"));

  public static final Option<String, Boolean> CHECK_SERVER =
      Option.named("checkServer", Reader.flag())
          .says("Its domain must have a mail server.")
          .does(
              Stage.CONFIRM,
              new AsyncRule<>((on, others) -> List.of(mailServerOf("")), EmailType::checkServer));

  public static final Type<String> TYPE =
      Type.of(
              "email",
              "an email address",
              new Canonical(
                  EmailType::convert,
                  DomainLists::emailEntry,
                  DomainLists::matchingEmail,
                  DomainLists::byIdna2003,
                  DomainLists::sampleEmail),
              List.of(LOWER_CASE, NORMALIZE, REQUIRE_TLD, CHECK_SERVER))
          .exports(ScalarExport.formatted("email"));

  private EmailType() {}

  private static Object checkServer(String address, Boolean on, Arguments others) {
    String domain = Emails.domain(address).toLowerCase(Locale.ROOT);
    return Pending.ask(
        mailServerOf(domain),
        exists -> exists.equals(true) ? address : Rejection.of("not_found.mail_server"));
  }

  private static Question mailServerOf(String domain) {
    return new Question(Question.Kind.MAIL, "the name server", domain);
  }

  private static Object convert(Object input, Arguments arguments, Limits work) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    return Emails.isValid(text, work) ? text : Rejection.of("format.email");
  }
}
