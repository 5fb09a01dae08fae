package dev.tstar.research.tape;

import dev.tstar.text.BadInputException;

/** One pass over a tape in one format. */
interface Source extends AutoCloseable {

    /** Reads a record into {@code events}; false at the end of the tape. */
    boolean advance(Events events);

    /** A fault at the record last read. */
    BadInputException fault(String cause);

    @Override
    void close();
}
