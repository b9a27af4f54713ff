package dev.sluice.servicetests.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the certificates of a PEM, DER, PKCS #12 or JKS file. */
final class TrustStores {
  private TrustStores() {}

  static List<X509Certificate> read(Path file, @Nullable String password) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw unusable(file, "is no readable file");
    }
    Collection<? extends Certificate> certificates;
    try (InputStream in = Files.newInputStream(file)) {
      certificates = CertificateFactory.getInstance("X.509").generateCertificates(in);
    } catch (CertificateException | IOException notPem) {
      certificates = fromKeyStore(file, password);
    }
    if (certificates.isEmpty()) {
      throw unusable(
          file, "holds no certificate" + (password == null ? ", or needs a password" : ""));
    }
    return certificates.stream().map(X509Certificate.class::cast).toList();
  }

  private static List<X509Certificate> fromKeyStore(Path file, @Nullable String password) {
    try {
      var store =
          KeyStore.getInstance(file.toFile(), password == null ? null : password.toCharArray());
      List<X509Certificate> certificates = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        if (store.getCertificate(alias) instanceof X509Certificate certificate) {
          certificates.add(certificate);
        }
      }
      return certificates;
    } catch (GeneralSecurityException | IOException e) {
      throw unusable(
          file,
          e.getCause() instanceof UnrecoverableKeyException
              ? "has another password"
              : "is no PEM, PKCS #12 or JKS file");
    }
  }

  private static IllegalArgumentException unusable(Path file, String reason) {
    return new IllegalArgumentException("The trust store " + file + " " + reason);
  }
}
