package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;

/**
 * A self-signed certificate for {@link WarmUp}. The JDK has no API that makes one, and the smallest
 * that RFC 5280 allows is not worth a library of several megabytes.
 */
record ThrowawayCertificate(PrivateKey key, X509Certificate certificate) {
  private static final int INTEGER = 0x02;
  private static final int BIT_STRING = 0x03;
  private static final int GENERALIZED_TIME = 0x18;
  private static final int SEQUENCE = 0x30;
  private static final String ECDSA_WITH_SHA256 = "300a06082a8648ce3d040302";

  static ThrowawayCertificate create(String host) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    KeyPair keys = generator.generateKeyPair();
    byte[] algorithm = HexFormat.of().parseHex(ECDSA_WITH_SHA256);
    byte[] name = new X500Principal("CN=" + host).getEncoded();
    byte[] serial = der(INTEGER, new byte[] {1});
    byte[] validity = der(SEQUENCE, time("20000101000000Z"), time("99991231235959Z"));
    byte[] content =
        der(SEQUENCE, serial, algorithm, name, validity, name, keys.getPublic().getEncoded());

    Signature signer = Signature.getInstance("SHA256withECDSA");
    signer.initSign(keys.getPrivate());
    signer.update(content);
    byte[] signed = der(SEQUENCE, content, algorithm, der(BIT_STRING, new byte[1], signer.sign()));
    return new ThrowawayCertificate(
        keys.getPrivate(),
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(signed)));
  }

  private static byte[] time(String text) {
    return der(GENERALIZED_TIME, text.getBytes(UTF_8));
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    var out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
