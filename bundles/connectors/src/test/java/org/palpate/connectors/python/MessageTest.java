package org.palpate.connectors.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.palpate.testing.Mutations;

@Tag("slow")
class MessageTest {
  @Test
  void aDamagedReplyIsReadOrRefused() throws Exception {
    byte[] header = "{\"shape\": [2, 3], \"parameters\": [\"radius\"]}\n".getBytes(UTF_8);
    Mutations.survive(
        Arrays.copyOf(header, header.length + 7 * Double.BYTES),
        3000,
        bytes -> {
          Message reply = Message.decode(bytes);
          reply.array();
          reply.parameters();
        },
        IOException.class);
  }
}
