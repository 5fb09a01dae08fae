package dev.tstar.peer;

import com.google.common.base.Splitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;

/** A feed of books that change only when the test says so. It refuses a symbol that has none. */
public final class Feed extends ListeningPeer {
    private final Map<String, String> books = new LinkedHashMap<>();
    private int answersLeft = Integer.MAX_VALUE;

    public Feed(String compId) {
        super(compId, ServerSocketFactory.getDefault());
    }

    /** Levels are written as {@code 5000x18,4999.75x36}. */
    public synchronized void book(String symbol, String bids, String asks) {
        List<String> entries =
                Stream.concat(entries('0', bids), entries('1', asks)).toList();
        books.put(symbol, "35=W|55=" + symbol + "|268=" + entries.size() + String.join("", entries));
        if (isLoggedOn()) {
            send(books.get(symbol));
        }
    }

    /** Sends every book again, as a sign of life. */
    public synchronized void refresh() {
        if (isLoggedOn() && answersLeft > 0) {
            books.values().forEach(this::send);
        }
    }

    /** After this many requests it falls silent. */
    public synchronized void answerOnly(int requests) {
        answersLeft = requests;
    }

    @Override
    void onApplication(Fix request) {
        if (request.has("35=V") && !request.has("263=2") && answersLeft > 0) {
            answersLeft--;
            send(books.getOrDefault(request.get(55), "35=Y|281=0|58=Unknown symbol")
                    .replaceFirst("\\|", "|262=" + request.get(262) + "|"));
        }
    }

    @Override
    boolean skipsOnResend(Fix message) {
        return true;
    }

    private static Stream<String> entries(char side, String levels) {
        return Splitter.on(',')
                .omitEmptyStrings()
                .splitToStream(levels)
                .map(level -> "|269=" + side + "|270=" + level.replace("x", "|271="));
    }
}
