package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Answers MX queries on loopback by their first label: mail, nomail, empty, broken or any other.
 */
final class LocalNameServer implements AutoCloseable {
  private final DatagramSocket socket =
      new DatagramSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

  LocalNameServer() throws IOException {
    var thread = new Thread(this::serve, "name-server");
    thread.setDaemon(true);
    thread.start();
  }

  InetSocketAddress address() {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  private void serve() {
    try {
      while (true) {
        var query = new DatagramPacket(new byte[512], 512);
        socket.receive(query);
        byte[] reply = reply(query.getData());
        socket.send(new DatagramPacket(reply, reply.length, query.getSocketAddress()));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private static byte[] reply(byte[] query) {
    String label = new String(query, 13, query[12], UTF_8);
    int end = 12;
    while (query[end] != 0) {
      end += query[end] + 1;
    }
    byte[] host =
        label.equals("mail")
            ? new byte[] {2, 'm', 'x', 0}
            : label.equals("nomail") ? new byte[] {0} : null;
    int code = host != null || label.equals("empty") ? 0 : label.equals("broken") ? 2 : 3;
    ByteBuffer reply = ByteBuffer.allocate(512);
    reply.put(query, 0, 2).putShort((short) (0x8180 | code));
    reply
        .putShort((short) 1)
        .putShort((short) (host == null ? 0 : 1))
        .putInt(0)
        .put(query, 12, end + 5 - 12);
    if (host != null) {
      reply
          .putShort((short) 0xC00C)
          .putShort((short) 15)
          .putShort((short) 1)
          .putInt(60)
          .putShort((short) (2 + host.length))
          .putShort((short) 0)
          .put(host);
    }
    return Arrays.copyOf(reply.array(), reply.position());
  }

  @Override
  public void close() {
    socket.close();
  }
}
