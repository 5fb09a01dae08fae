package dev.tstar.fix.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.peer.Oms;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class FramerTest {
    private static final String FIRST = new Oms("OMS").encode(1, "35=B|148=8=FIX.4.4 inside");
    private static final String SECOND = new Oms("OMS").encode(2, "35=0");

    @Property(tries = 100, seed = "1")
    void messagesAreFoundWhereverReadsEndAndWhateverLiesBetween(
            @ForAll @IntRange(min = 1, max = 200) int readBytes,
            @ForAll @StringLength(max = 30) @Chars({'8', '=', 'F', '9', '1', '\u0001'}) String noise) {
        assertThat(frames(FIRST + noise + SECOND, readBytes, 1024))
                .filteredOn(Frame.Whole.class::isInstance)
                .containsExactly(new Frame.Whole(FIRST), new Frame.Whole(SECOND));
    }

    @Test
    void aWrongChecksumOrLengthCostsOnlyThatMessage() {
        assertThat(frames(FIRST.replace("inside", "insidE") + SECOND, 1024, 1024))
                .containsExactly(new Frame.Garbled("CheckSum(10) is wrong"), new Frame.Whole(SECOND));
        assertThat(frames(FIRST.replace("inside", "in") + SECOND, 1024, 1024))
                .containsExactly(new Frame.Garbled("BodyLength(9) is wrong"), new Frame.Whole(SECOND));
    }

    @Test
    void aChecksumMustBeThreeDigitsAndADelimiter() {
        String body = FIRST.substring(0, FIRST.length() - "000|".length());
        int sum = Integer.parseInt(FIRST.substring(body.length(), FIRST.length() - 1));
        // Read as digits, these would add up to the right sum.
        String notDigits =
                "" + (char) ('0' + sum / 100) + (char) ('0' + sum / 10 % 10 - 1) + (char) ('0' + sum % 10 + 10);

        assertThat(frames(body + notDigits + '\u0001' + SECOND, 1024, 1024))
                .containsExactly(new Frame.Garbled("CheckSum(10) is wrong"), new Frame.Whole(SECOND));
        assertThat(frames(FIRST.substring(0, FIRST.length() - 1) + SECOND, 1024, 1024))
                .containsExactly(
                        new Frame.Garbled("CheckSum(10) is not three digits and a delimiter"), new Frame.Whole(SECOND));
    }

    @Test
    void theLimitIsExactAndNothingFollowsAMessagePastIt() {
        assertThat(frames(FIRST, 7, FIRST.length())).containsExactly(new Frame.Whole(FIRST));
        assertThat(frames(FIRST + SECOND, 7, FIRST.length() - 1))
                .singleElement()
                .isInstanceOf(Frame.Oversized.class);
    }

    static List<Object> frames(String stream, int readBytes, int maxMessageBytes) {
        List<Object> frames = new ArrayList<>();
        Framer framer = new Framer(maxMessageBytes, frames::add);
        for (int at = 0; at < stream.length(); at += readBytes) {
            framer.add(
                    Unpooled.copiedBuffer(stream.substring(at, Math.min(stream.length(), at + readBytes)), ISO_8859_1));
        }
        return frames;
    }
}
