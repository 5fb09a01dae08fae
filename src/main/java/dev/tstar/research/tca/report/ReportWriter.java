package dev.tstar.research.tca.report;

import dev.tstar.research.tca.ParentHistory;
import java.io.IOException;

/** One form of the report. */
public interface ReportWriter {
    /** Every parent, as soon as its history is complete. */
    default void add(ParentHistory parent) {}

    default void finish(Summary summary) throws IOException {}
}
