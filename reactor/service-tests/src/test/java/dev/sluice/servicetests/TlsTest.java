package dev.sluice.servicetests;

import static dev.sluice.Schemas.string;
import static dev.sluice.servicetests.OutcomesTest.NOT_FETCHED;
import static dev.sluice.servicetests.OutcomesTest.NO_DATA;
import static dev.sluice.servicetests.OutcomesTest.PASSED;
import static dev.sluice.servicetests.Reported.statuses;
import static dev.sluice.servicetests.RequestOptions.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

class TlsTest {
  private static final String PASSWORD = "changeit";
  private static final ServiceCheck PING =
      ServiceCheck.of("Ping", "", string().allow("OK"))
          .with(
              request()
                  .timeout(Duration.ofMinutes(2))
                  .resolver(host -> Mono.just(InetAddress.getLoopbackAddress())));

  private static Path store;
  private static Path pem;
  private static Service service;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    store = folder.resolve("shop.p12");
    var keytool =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
            "-genkeypair",
            "-alias",
            "shop",
            "-keyalg",
            "EC",
            "-dname",
            "CN=shop",
            "-ext",
            "san=dns:shop.test",
            "-keystore",
            store.toString(),
            "-storepass",
            PASSWORD);
    assertThat(keytool.start().waitFor()).isZero();
    var keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    String encoded =
        Base64.getMimeEncoder().encodeToString(keys.getCertificate("shop").getEncoded());
    pem =
        Files.writeString(
            folder.resolve("shop.pem"),
            "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
    var managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(keys, PASSWORD.toCharArray());
    service =
        new Service(
            SslContextBuilder.forServer(managers).build(),
            (seen, response) ->
                seen.uri().equals("/down")
                    ? response.sendRedirect(service.url())
                    : response.sendString(Mono.just("OK")));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void trusted() {
    assertThat(statuses(PING.at("", url("shop.test"), request().trustStore(pem))))
        .containsExactly(PASSED, PASSED);
    assertThat(statuses(PING.at("", url("shop.test"), request().trustStore(store, PASSWORD))))
        .containsExactly(PASSED, PASSED);
  }

  @Test
  void notTrusted() {
    assertThat(statuses(PING.at("", url("shop.test"))))
        .containsExactly(NOT_FETCHED + "the TLS certificate is not trusted", NO_DATA);
  }

  @Test
  void aTrustedCertificateMustNameTheHost() {
    assertThat(statuses(PING.at("", url("other.test"), request().trustStore(pem))).get(0))
        .startsWith(NOT_FETCHED + "the TLS certificate is not trusted: ")
        .contains("other.test");
  }

  @Test
  void aRedirectCannotLeaveTls() {
    assertThat(statuses(PING.at("", url("shop.test") + "/down", request().trustStore(pem))))
        .containsExactly(NOT_FETCHED + "a redirect leads from HTTPS to HTTP", NO_DATA);
  }

  @Test
  void anUnusableTrustStoreIsRefusedAtOnce(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "no certificate");
    assertThatThrownBy(() -> request().trustStore(store, "wrong"))
        .hasMessageEndingWith("has another password");
    assertThatThrownBy(() -> request().trustStore(store)).hasMessageEndingWith("needs a password");
    assertThatThrownBy(() -> request().trustStore(text))
        .hasMessageEndingWith("is no PEM, PKCS #12 or JKS file");
    assertThatThrownBy(() -> request().trustStore(folder))
        .hasMessageEndingWith("is no readable file");
  }

  private static String url(String host) {
    return "https://" + host + ":" + service.port();
  }
}
