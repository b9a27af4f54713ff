package dev.sluice.types;

import static dev.sluice.Schemas.hostname;
import static dev.sluice.Schemas.ipaddr;
import static dev.sluice.Schemas.port;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checks;
import dev.sluice.internal.data.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkSchemasTest {
  @Test
  void takesHostNames() {
    Checks.of(hostname())
        .keeps("db", "3com.Example.org.", "bücher.example", "192.0.2.1", "a".repeat(63))
        .rejects("1", "type")
        .says("a_b", "must be a host name such as example.com");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "-a", "a-", "a..b", "a b", "a\n", "a:80", "999.1.1.1", "0x7f"})
  void refusesWhatIsNoHostName(String text) {
    Checks.of(hostname()).rejects(Json.write(text), "format");
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, 192.0.2.1, 192.0.2.1",
    "::, ::, 0:0:0:0:0:0:0:0",
    "2001:0DB8:0:0:1:0:0:1, 2001:db8::1:0:0:1, 2001:db8:0:0:1:0:0:1",
    "1:0:0:2:0:0:0:3, 1:0:0:2::3, 1:0:0:2:0:0:0:3",
    "1::3:4:5:6:7:8, 1:0:3:4:5:6:7:8, 1:0:3:4:5:6:7:8",
    "::ffff:192.0.2.1, ::ffff:c000:201, 0:0:0:0:0:ffff:c000:201"
  })
  void writesAddresses(String given, String shortForm, String longForm) {
    Checks.of(ipaddr()).gives(Json.write(given), Json.write(shortForm));
    Checks.of(ipaddr().format("long")).gives(Json.write(given), Json.write(longForm));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1.2.3",
        "1.2.3.4.",
        "1.2.3.256",
        "1.2.3.04",
        "１.2.3.4",
        " 1.2.3.4",
        "1.2.3.4/8",
        ":::",
        "1::2::3",
        ":1::",
        "1:2:3:4:5:6:7",
        "1:2:3:4::5:6:7:8",
        "12345::",
        "1.2.3.4::",
        "::ffff:01.2.3.4",
        "fe80::1%eth0",
        "[::1]"
      })
  void refusesWhatIsNoAddress(String text) {
    Checks.of(ipaddr())
        .says(Json.write(text), "must be an IP address such as 192.0.2.1 or 2001:db8::1");
  }

  @Test
  void holdsAnAddressToAVersion() {
    Checks.of(ipaddr().version(4))
        .keeps("192.0.2.1")
        .says("'::ffff:c000:201'", "must be an IPv4 address");
    Checks.of(ipaddr().version(4).ipv4Mapping().format("array"))
        .gives("'::ffff:c000:201'", "[192, 0, 2, 1]")
        .rejects("'::1'", "format");
    Checks.of(ipaddr().version(6).ipv4Mapping()).gives("192.0.2.1", "'::ffff:c000:201'");
  }

  @Test
  void matchesAddressRanges() {
    Checks.of(ipaddr().deny("private", "loopback"))
        .keeps("172.32.0.0", "'2001:db8::1'")
        .rejects("172.31.255.255", "denied")
        .rejects("'::ffff:10.0.0.1'", "denied")
        .rejects("'fd00::1'", "denied")
        .rejects("'::1'", "denied");
    Checks.of(ipaddr().allow("::/0"))
        .keeps("'ffff::'")
        .says("192.0.2.1", "must be within \"::/0\"");
    assertThat(Checks.mistakes("{type: ipaddr, deny: privat, allow: 10.0.0.0/33}"))
        .hasSize(2)
        .anyMatch(mistake -> mistake.contains("did you mean"));
  }

  @Test
  void takesAnAllowedRangeInsideADeniedOneAsAnException() {
    Checks.of(ipaddr().deny("special").allow("private"))
        .keeps("10.0.0.1", "11.0.0.1")
        .rejects("127.0.0.1", "denied");
    Checks.of(ipaddr().allow("10.0.0.0/8").deny("10.0.0.5"))
        .keeps("10.0.0.4")
        .rejects("10.0.0.5", "denied")
        .rejects("11.0.0.1", "not_allowed");
    Checks.of(port().allow(80).deny("http")).rejects("80", "denied");
  }

  @Test
  void takesPortsAndServices() {
    Checks.of(port())
        .keeps("0", "65535")
        .gives("' 8080 '", "8080")
        .gives("HTTPS", "443")
        .rejects("1.5", "type")
        .rejects("nonesuch", "type")
        .says("65536", "must be a port from 0 to 65535 or the name of a service");
    Checks.of(port().strict()).rejects("'80'", "type").gives("ssh", "22");
  }

  @Test
  void matchesPortRanges() {
    Checks.of(port().allow("registered", "ssh").deny("8000-8999"))
        .keeps("22", "1024", "49151")
        .rejects("1023", "not_allowed")
        .rejects("8999", "denied");
    Checks.of(port().deny("system", "dynamic")).keeps("1024").rejects("49152", "denied");
    assertThat(Checks.mistakes("{type: port, allow: 9-1, deny: 70000}")).hasSize(2);
  }

  @Test
  void allowAndDenyIgnoreTheCaseOfAHostAndItsFinalDot() {
    Checks.of("{type: hostname, deny: [LocalHost]}")
        .rejects("LOCALHOST", "denied")
        .rejects("localhost.", "denied")
        .keeps("Example.org");
    Checks.of("{type: hostname, deny: [evil.example, bücher.example]}")
        .rejects("ｅvil。example", "denied")
        .rejects("xn--bcher-kva.example", "denied");
    Checks.of("{type: email, deny: [a@evil.example]}").rejects("a@ｅvil.example", "denied");
    Checks.of("{type: email, allow: [Al@example.com]}")
        .keeps("Al@EXAMPLE.com")
        .rejects("al@example.com", "not_allowed");
  }
}
