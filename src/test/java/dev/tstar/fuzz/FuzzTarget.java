package dev.tstar.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A parser to fuzz. It must take or refuse any input in its documented way, so any exception from here is a find. */
public interface FuzzTarget {
    /** Sound inputs, for the fuzzer to start from. */
    List<byte[]> seeds();

    /** True if the parser took the input, and false if it refused it. {@code folder} is for scratch files. */
    boolean parse(byte[] input, Path folder) throws IOException;
}
