package dev.sluice.internal.jsonschema;

import dev.sluice.internal.files.SchemaFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Predicate;

/** A document on an allowed host. Loading is blocking anyway, so the JDK's client suffices. */
record RemoteFile(URI uri, Predicate<URI> isAllowed) implements SchemaFile {
  private static final int TIMEOUT_MILLIS = 10_000;
  private static final int MAX_REDIRECTS = 5;

  @Override
  public String name() {
    return uri.toString();
  }

  @Override
  public Object identity() {
    return uri;
  }

  @Override
  public InputStream open() throws IOException {
    URI target = uri;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      var connection = (HttpURLConnection) target.toURL().openConnection();
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty(
          "Accept", "application/schema+json, application/json, */*;q=0.5");
      int status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_OK) {
        return connection.getInputStream();
      }
      String location = connection.getHeaderField("Location");
      connection.disconnect();
      if (status / 100 != 3 || location == null) {
        throw new IOException("the server answered with the status " + status);
      }
      target = redirected(target, location);
    }
    throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
  }

  private URI redirected(URI from, String location) throws IOException {
    try {
      URI to = Uris.resolve(from, location);
      if (!isAllowed.test(to)) {
        throw new IOException("it redirects to a host that is not allowed");
      } else if (from.getScheme().equalsIgnoreCase("https")
          && !to.getScheme().equalsIgnoreCase("https")) {
        throw new IOException("it redirects from https to http");
      }
      return to;
    } catch (URISyntaxException e) {
      throw new IOException("it redirects to no valid URL", e);
    }
  }

  @Override
  public SchemaFile sibling(String path) throws IOException {
    throw new IOException("a document from the network includes no files");
  }
}
