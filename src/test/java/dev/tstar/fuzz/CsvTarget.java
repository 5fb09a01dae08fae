package dev.tstar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tstar.cli.send.KnownContracts;
import dev.tstar.cli.send.OrderList;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.research.tape.DbnTarget;
import dev.tstar.server.config.tables.InstrumentsFile;
import dev.tstar.server.config.tables.LimitsFile;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A table. The first byte says which: instruments, limits, an order list, a tape or calendars. */
final class CsvTarget implements FuzzTarget {
    private static final KnownContracts CONTRACTS =
            new KnownContracts(List.of(Instrument.future("ZN", TickSize.of("0.015625"), null, "EXCH")
                    .withQuotation(new Quotation(BigDecimal.ONE, PriceFormat.THIRTY_SECONDS, ""))));

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "isymbol,tick_size,product,maturity,security_id,price_factor,price_format,min_qty,expiry,type,leg1,leg2,underlying,strike\n"
                                + "A,1/64,ZN,202703,7,0.01,32nds,2,2027-03-19,,,,,\nB,0.25\nS,1,,,,,,,,spread,A,B\nC,1,,,,,,,19.03.2027 8:30,call,,,A,110.5",
                        "lclient;symbol;max_position;max_order_value;accounts\n*;ES;1.000.000;2,5E+09;\"A B\"\nOMS;*;inherit;;",
                        "oOrders\n\naction,id,symbol,side,qty,price,algo,end_time,note\n,A,ZN,buy,5,110'165,twap,3/15/2027 1:30 PM,\"a\nb\"\ncancel,A",
                        "ttime,symbol,kind,price,size\n2024-03-15T13:30:00.5Z,ES,bid,5000,3\n20240315-13:30:01,ES,ask,5000.25,4\n2024-03-15 13:30:02,ES,buy,5000.25,1",
                        "ccalendar,zone,days,open,close\nC,America/Chicago,Sun-Thu,17:00,16:00\nC,America/Chicago,2026-12-24,,")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    @Override
    public boolean parse(byte[] input, Path folder) throws IOException {
        if (input.length == 0) {
            return false;
        }
        Path file = Files.write(
                folder.resolve(input[0] == 'c' ? "calendars.csv" : "table.csv"),
                Arrays.copyOfRange(input, 1, input.length));
        try {
            switch (input[0]) {
                case 'i' ->
                    InstrumentsFile.read(file)
                            .forEach(instrument ->
                                    CounterpartyContract.atVenue(instrument, CounterpartyContract.SymbolStyle.PRODUCT));
                case 'l' -> {
                    Faults faults = new Faults();
                    LimitsFile.read(file, List.of("OMS"), List.of("ES"), List.of(), false, faults, note -> {});
                    faults.throwIfAny();
                }
                case 'o' -> OrderList.read(file, CONTRACTS);
                case 'c' ->
                    InstrumentsFile.read(
                            Files.writeString(folder.resolve("instruments.csv"), "symbol,tick_size,calendar\nES,1,C"));
                default -> DbnTarget.readToTheEnd(file);
            }
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }
}
