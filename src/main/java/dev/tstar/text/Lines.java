package dev.tstar.text;

import com.google.common.base.CharMatcher;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams a text file's lines, whatever its Unicode encoding, byte-order mark and line ends. */
public final class Lines implements AutoCloseable {
    private static final int MAX_LINE_CHARS = 1 << 20;
    private static final int MAX_CHARS_AHEAD = 1 << 21;
    private static final CharMatcher BYTE_ORDER_MARK = CharMatcher.is('\uFEFF');
    private static final String DOS_END_OF_FILE = "\u001A";

    private final String file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> ahead = new ArrayDeque<>();
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private long number;

    private Lines(String file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    public static Lines open(Path file) {
        return of(file.toString(), bytesOf(file));
    }

    /** Takes over the stream. {@code file} is its name in messages. */
    public static Lines of(String file, InputStream stream) {
        BufferedInputStream bytes = new BufferedInputStream(stream);
        try {
            bytes.mark(Encoding.SAMPLE_BYTES);
            byte[] head = bytes.readNBytes(Encoding.SAMPLE_BYTES);
            bytes.reset();
            if (Encoding.isWorkbookOrArchive(head)) {
                bytes.close();
                throw new Place(file, 0).fault("this is a workbook or a zip archive; save it as CSV, or unpack it");
            }
            return new Lines(file, new InputStreamReader(bytes, Encoding.of(head)));
        } catch (IOException e) {
            throw unreadable(new Place(file, 1), e);
        }
    }

    /** Opens a file that a user named, blaming the name if it cannot be. */
    public static InputStream bytesOf(Path file) {
        Place place = new Place(file.toString(), 0);
        if (Files.isDirectory(file)) {
            throw place.fault("this is a folder, not a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw place.fault("no such file");
        } catch (AccessDeniedException e) {
            throw place.fault("no permission to read it");
        } catch (IOException e) {
            throw unreadable(place, e);
        }
    }

    /** The next line without its end; null after the last. */
    public @Nullable String next() {
        String next = ahead.isEmpty() ? read() : ahead.remove();
        if (next != null) {
            number++;
        }
        return next;
    }

    /** Up to {@code count} coming lines, or fewer if they are very long. {@link #next} will still give them. */
    public List<String> peek(int count) {
        long chars = ahead.stream().mapToLong(String::length).sum();
        for (String next; ahead.size() < count && chars < MAX_CHARS_AHEAD && (next = read()) != null; ) {
            ahead.add(next);
            chars += next.length();
        }
        return ahead.stream().limit(count).toList();
    }

    /** The place of the line last given. */
    public Place place() {
        return new Place(file, number);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable String read() {
        line.setLength(0);
        while (position < limit || fill()) {
            if (afterCarriageReturn) {
                afterCarriageReturn = false;
                position += buffer[position] == '\n' ? 1 : 0;
            }
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            if (position < limit) {
                String end = new String(buffer, start, position - start);
                afterCarriageReturn = buffer[position++] == '\r';
                return withoutMark(line.isEmpty() ? end : line + end);
            }
            if (line.append(buffer, start, position - start).length() > MAX_LINE_CHARS) {
                throw reading().fault("the line has over " + MAX_LINE_CHARS + " characters; is this a text file?");
            }
        }
        if (line.isEmpty()) {
            return null;
        }
        return withoutMark(line.toString().replace(DOS_END_OF_FILE, ""));
    }

    private boolean fill() {
        try {
            position = 0;
            limit = reader.read(buffer);
            return limit > 0;
        } catch (IOException e) {
            throw unreadable(reading(), e);
        }
    }

    private Place reading() {
        return new Place(file, number + ahead.size() + 1);
    }

    // On any line, since files are joined with cat.
    private static String withoutMark(String text) {
        return BYTE_ORDER_MARK.trimLeadingFrom(text);
    }

    private static BadInputException unreadable(Place place, IOException cause) {
        String what = cause instanceof EOFException ? "the file is cut short here" : "the file is unreadable from here";
        return new BadInputException(place + ": " + what + " (" + cause.getMessage() + ")", cause);
    }
}
