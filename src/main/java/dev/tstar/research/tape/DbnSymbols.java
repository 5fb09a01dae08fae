package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The names of a DBN file's instruments. A number may pass to another instrument from one day to the next. */
final class DbnSymbols {
    private static final int FIXED_METADATA_BYTES = 100;
    private static final int V1_SYMBOL_BYTES = 22;
    private static final int SYMBOL_BYTES_AT = 45;
    private static final int SYMBOL_LISTS = 3;

    private final int version;
    private final int symbolBytes;
    private final Map<Integer, TreeMap<Long, String>> namesFromNanos = new HashMap<>();

    /** Throws an unchecked exception if the metadata is garbled. */
    DbnSymbols(int version, ByteBuffer metadata) {
        this.version = version;
        this.symbolBytes = version == 1 ? V1_SYMBOL_BYTES : Short.toUnsignedInt(metadata.getShort(SYMBOL_BYTES_AT));
        metadata.position(FIXED_METADATA_BYTES);
        skip(metadata, 1);
        for (int list = 0; list < SYMBOL_LISTS; list++) {
            skip(metadata, symbolBytes);
        }
        for (int mappings = metadata.getInt(); mappings > 0; mappings--) {
            String asked = text(metadata);
            for (int intervals = metadata.getInt(); intervals > 0; intervals--) {
                LocalDate first =
                        LocalDate.parse(Integer.toString(metadata.getInt()), DateTimeFormatter.BASIC_ISO_DATE);
                metadata.getInt();
                map(asked, text(metadata), TimeUnit.DAYS.toNanos(first.toEpochDay()));
            }
        }
    }

    /** A capture of a live feed names its instruments in records. */
    void learn(int instrumentId, ByteBuffer mappingRecord) {
        int nameAt = version == 1 ? 16 + symbolBytes : 18 + symbolBytes;
        namesFromNanos.put(instrumentId, new TreeMap<>(Map.of(0L, text(mappingRecord.position(nameAt)))));
    }

    int count() {
        return namesFromNanos.size();
    }

    /** The number itself where the file gives no name. */
    String name(int instrumentId, long timeNanos) {
        TreeMap<Long, String> names = namesFromNanos.get(instrumentId);
        if (names == null) {
            return Integer.toUnsignedString(instrumentId);
        }
        return Objects.requireNonNullElse(names.floorEntry(timeNanos), names.firstEntry())
                .getValue();
    }

    private void map(String asked, String answer, long fromNanos) {
        boolean askedByName = answer.matches("\\d+");
        String number = askedByName ? answer : asked;
        if (number.matches("\\d+") && !answer.isEmpty()) {
            namesFromNanos
                    .computeIfAbsent(Integer.parseUnsignedInt(number), id -> new TreeMap<>())
                    .put(fromNanos, askedByName ? asked : answer);
        }
    }

    private String text(ByteBuffer buffer) {
        byte[] bytes = new byte[symbolBytes];
        buffer.get(bytes);
        return new String(bytes, US_ASCII).replaceFirst("(?s)\0.*", "");
    }

    private static void skip(ByteBuffer buffer, int itemBytes) {
        int bytes = Math.multiplyExact(buffer.getInt(), itemBytes);
        buffer.position(buffer.position() + bytes);
    }
}
