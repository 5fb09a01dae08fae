package dev.tstar.fix.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fuzz.FuzzTarget;
import dev.tstar.peer.Oms;
import java.nio.file.Path;
import java.util.List;

/** A stream of bytes must give the same whole messages wherever its reads end, and each must be sound. */
public final class FramerTarget implements FuzzTarget {
    private static final int MAX_MESSAGE_BYTES = 512;

    @Override
    public List<byte[]> seeds() {
        Oms oms = new Oms("OMS");
        return List.of((oms.encode(1, "35=0") + "8=FIXT.1" + oms.encode(2, "35=B|148=8=FIX.4.4")).getBytes(ISO_8859_1));
    }

    @Override
    public boolean parse(byte[] input, Path folder) {
        String stream = new String(input, ISO_8859_1);
        List<String> whole = messages(stream, Math.max(1, stream.length()));
        assertThat(messages(stream, 1 + stream.length() % 13)).isEqualTo(whole);
        for (String message : whole) {
            int trailer = message.length() - "10=000|".length();
            int sum = message.substring(0, trailer).chars().sum() % 256;
            assertThat(message)
                    .endsWith("\u000110=%03d\u0001".formatted(sum))
                    .hasSizeLessThanOrEqualTo(MAX_MESSAGE_BYTES);
        }
        return !whole.isEmpty();
    }

    private static List<String> messages(String stream, int readBytes) {
        return FramerTest.frames(stream, readBytes, MAX_MESSAGE_BYTES).stream()
                .filter(Frame.Whole.class::isInstance)
                .map(frame -> ((Frame.Whole) frame).text())
                .toList();
    }
}
