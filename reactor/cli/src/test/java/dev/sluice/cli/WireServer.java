package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on 127.0.0.1 that sends exact bytes, also those that no HTTP library would. */
final class WireServer implements AutoCloseable {
  /** In a response, what follows comes in a later packet. */
  static final String PAUSE = "<pause>";

  /** At the end of a response, the connection is reset instead of closed. */
  static final String RESET = "<reset>";

  /** The lines of each request. */
  final List<List<String>> requests = new CopyOnWriteArrayList<>();

  private final ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

  /** Answers one connection with each response, which has a character for each byte. */
  WireServer(String... responses) throws IOException {
    new Thread(() -> List.of(responses).forEach(this::answer)).start();
  }

  String host() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  private void answer(String response) {
    try (Socket client = socket.accept()) {
      var in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      requests.add(in.lines().takeWhile(line -> !line.isEmpty()).toList());
      String[] packets = response.replace(RESET, PAUSE).split(PAUSE, -1);
      for (int i = 0; i < packets.length; i++) {
        Thread.sleep(i == 0 ? 0 : 50);
        client.getOutputStream().write(packets[i].getBytes(ISO_8859_1));
      }
      client.setSoLinger(response.endsWith(RESET), 0);
    } catch (IOException | InterruptedException gone) {
      // The client has seen enough, or the test is over.
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
